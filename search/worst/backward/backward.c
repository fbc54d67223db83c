#include "search/worst/backward/backward.h"

#include "search/worst/backward/deductions.h"
#include "search/worst/backward/dives.h"

#include <omp.h>
#include <time.h>

// In a pass the threads claim the beginnings in turn. One that finds none left waits, and is handed
// a part of another's tree: a single beginning can be nearly all the work.
typedef struct worker {
  ds_ending_search search;
  ds_dives dives;
  ds_backward *shared;
  struct worker *next_waiting;
  atomic_bool waits;
} worker;

struct ds_backward {
  ds_backward_shop shop;
  ds_longest *longest;
  int threads;
  worker *workers;
  _Atomic ds_time *unsettled_at; // by job: the highest threshold that its cut endings did not refute
  // Of a pass:
  ds_time threshold;
  atomic_int claimed, busy; // beginnings, and threads
  _Atomic(worker *) waiting;
  atomic_bool failed;
};

ds_backward *ds_backward_make(ds_longest *longest, ds_arena *arena) {
  ds_backward *backward = DS_NEW(arena, ds_backward, 1);
  if (!backward)
    return NULL;
  backward->shop = ds_backward_shop_make(&longest->witness->instance, arena);
  backward->longest = longest;
  backward->threads = ds_meter_threads(&longest->meter);
  backward->workers = DS_NEW(arena, worker, backward->threads);
  backward->unsettled_at = DS_NEW(arena, _Atomic ds_time, backward->shop.instance.jobs);
  for (int thread = 0; thread < backward->threads && !arena->failed; thread++) {
    worker *w = &backward->workers[thread];
    ds_ending_search_init(&w->search, &backward->shop, longest, thread, arena);
    w->dives = ds_dives_make(&backward->shop, arena);
    w->shared = backward;
  }
  return backward;
}

static worker *start_worker(ds_backward *backward, uint64_t until, void (*poll)(ds_ending_search *)) {
  worker *w = &backward->workers[omp_get_thread_num()];
  w->search.until = until;
  w->search.halted = false;
  w->search.node_limit = UINT64_MAX;
  w->search.poll = poll;
  return w;
}

void ds_backward_dive(ds_backward *backward, uint64_t until) {
#pragma omp parallel num_threads(backward->threads)
  {
    worker *w = start_worker(backward, until, NULL);
    ds_dives_run(&w->dives, &w->search);
  }
}

// A job needs the exact endings once its cut ones are unsettled, and they stay so at any lower
// threshold.
static bool is_wanted(const ds_backward *backward, int job, bool cut) {
  return !backward->failed && cut == (backward->unsettled_at[job] < backward->threshold);
}

static void poll_pass(ds_ending_search *search) {
  ds_backward *shared = ((worker *)search)->shared;
  if (!is_wanted(shared, search->ending.last_job, search->ending.is_cut))
    search->node_limit = 0;
  else if (shared->waiting)
#pragma omp critical(ds_backward_waiting)
  {
    worker *other = shared->waiting;
    if (other && ds_ending_search_hand_over(search, &other->search)) {
      shared->waiting = other->next_waiting;
      shared->busy++;
      other->waits = false;
    }
  }
}

static void search_ending(worker *w) {
  ds_backward *shared = w->shared;
  const ds_ending *ending = &w->search.ending;
  w->search.node_limit = UINT64_MAX;
  const ds_ending_outcome outcome = ds_ending_search_run(&w->search);
  if (outcome == DS_ENDING_UNSETTLED && ending->is_cut)
    shared->unsettled_at[ending->last_job] = shared->threshold;
  else if (outcome != DS_ENDING_REFUTED && is_wanted(shared, ending->last_job, ending->is_cut))
    shared->failed = true;
}

// False if no thread is left that could hand over any.
static bool wait_for_ending(worker *w) {
  ds_backward *shared = w->shared;
#pragma omp critical(ds_backward_waiting)
  {
    w->waits = true;
    w->next_waiting = shared->waiting;
    shared->waiting = w;
    shared->busy--;
  }
  while (w->waits && shared->busy > 0)
    nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
  return !w->waits;
}

// A cut one has a set of remaining machines, and an exact one a last machine.
static int beginnings_of_a_job(const ds_backward *backward, bool cut) {
  const int machines = backward->shop.instance.machines;
  return cut ? (int)ds_members_below(machines) : machines;
}

// Of equal jobs the first stands for all.
static void search_beginning(worker *w, int number, bool cut) {
  ds_backward *shared = w->shared;
  ds_ending_search *search = &w->search;
  const int job = number / beginnings_of_a_job(shared, cut);
  const int k = number % beginnings_of_a_job(shared, cut);
  if (shared->shop.earlier_twin[job] >= 0 || !is_wanted(shared, job, cut))
    return;
  search->threshold = shared->threshold;
  const bool fits = (cut ? ds_ending_begin_cut(&search->ending, job, k + 1, search->threshold)
                         : ds_ending_begin(&search->ending, job, k, search->threshold)) &&
                    ds_ending_deduce(&search->ending);
  search->counts.of[DS_N_WORST_CUTS] += cut;
  search->counts.of[DS_N_WORST_CUTS_PRUNED] += cut && !fits;
  if (fits)
    search_ending(w);
  else if (!ds_ending_search_count(search, 1) && search->halted)
    shared->failed = true;
}

static void search_all(ds_backward *backward, bool cut, uint64_t until) {
  const int beginnings = backward->shop.instance.jobs * beginnings_of_a_job(backward, cut);
  backward->claimed = backward->busy = 0;
  backward->waiting = NULL;
#pragma omp parallel num_threads(backward->threads)
  {
    worker *w = start_worker(backward, until, poll_pass);
    backward->busy++;
    for (int number; (number = backward->claimed++) < beginnings && !backward->failed;)
      search_beginning(w, number, cut);
    while (wait_for_ending(w))
      search_ending(w);
  }
}

bool ds_backward_refute(ds_backward *backward, ds_time threshold, uint64_t until) {
  ds_longest *longest = backward->longest;
  backward->threshold = threshold;
  backward->failed = false;
  search_all(backward, true, until);
  search_all(backward, false, until);
  ds_longest_count(longest, DS_N_WORST_BACKWARD_PASSES);
  if (backward->failed)
    return false;
  ds_longest_count(longest, DS_N_WORST_BACKWARD_BOUNDS);
  ds_longest_bound_by(longest, DS_MAX(threshold, ds_longest_of_any(longest)));
  return true;
}

void ds_backward_report(const ds_backward *backward) {
  for (int thread = 0; thread < backward->threads; thread++)
    ds_statistics_merge(backward->longest->meter.budget->statistics,
                        &backward->workers[thread].search.counts);
}
