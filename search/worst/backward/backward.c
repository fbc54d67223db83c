#include "search/worst/backward/backward.h"

#include "search/worst/backward/deductions.h"
#include "search/worst/backward/dives.h"
#include "search/worst/backward/pause_search.h"

#include <omp.h>
#include <time.h>

// In a pass the threads claim the beginnings in turn. One that finds none left waits, and is handed
// a part of another's tree: a single beginning can be nearly all the work.
typedef struct worker {
  ds_ending_search search;
  ds_dives dives;
  ds_pause_search pauses;
  ds_backward *shared;
  struct worker *next_waiting;
  atomic_bool waits;
} worker;

struct ds_backward {
  ds_backward_shop shop;
  ds_longest *longest;
  int threads;
  worker *workers;
  ds_time *bounds; // by job: it ends no later
  // Of a pass:
  ds_time threshold;
  atomic_int claimed, busy; // beginnings, and threads
  _Atomic(worker *) waiting;
  atomic_bool stopped;
  bool halted;        // it was stopped by a limit, and not by a schedule
  int first_open_job; // the earlier ones are refuted
};

ds_backward *ds_backward_make(ds_longest *longest, ds_arena *arena) {
  ds_backward *backward = DS_NEW(arena, ds_backward, 1);
  if (!backward)
    return NULL;
  backward->shop = ds_backward_shop_make(&longest->witness->instance, arena);
  backward->longest = longest;
  backward->threads = ds_meter_threads(&longest->meter);
  backward->workers = DS_NEW(arena, worker, backward->threads);
  backward->bounds = DS_NEW(arena, ds_time, backward->shop.instance.jobs);
  // Of equal jobs the first stands for all.
  for (int job = 0; job < backward->shop.instance.jobs && !arena->failed; job++)
    backward->bounds[job] = backward->shop.earlier_twin[job] < 0 ? DS_MAX_TIME : 0;
  for (int thread = 0; thread < backward->threads && !arena->failed; thread++) {
    worker *w = &backward->workers[thread];
    ds_ending_search_init(&w->search, &backward->shop, longest, thread, arena);
    w->dives = ds_dives_make(&backward->shop, arena);
    w->pauses = ds_pause_search_make(&backward->shop);
    w->shared = backward;
  }
  return backward;
}

static worker *start_worker(ds_backward *backward, uint64_t until,
                            void (*poll)(ds_ending_search *)) {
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

void ds_backward_lengthen_pause(ds_backward *backward, uint64_t until) {
#pragma omp parallel num_threads(backward->threads)
  {
    worker *w = start_worker(backward, until, NULL);
    ds_pause_search_run(&w->pauses, &w->search);
  }
}

static void poll_pass(ds_ending_search *search) {
  ds_backward *shared = ((worker *)search)->shared;
  if (shared->stopped)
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

static void stop_at(ds_backward *backward, int job, bool by_limit) {
#pragma omp critical(ds_backward_stop)
  {
    backward->first_open_job = DS_MIN(backward->first_open_job, job);
    backward->halted |= by_limit && !backward->stopped;
    backward->stopped = true;
  }
}

static void search_ending(worker *w) {
  const ds_ending_outcome outcome = ds_ending_search_run(&w->search);
  if (outcome != DS_ENDING_REFUTED)
    stop_at(w->shared, w->search.ending.last_job, outcome == DS_ENDING_HALTED);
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

// One for each set of remaining machines.
static int beginnings_of_a_job(const ds_backward *backward) {
  return (int)ds_members_below(backward->shop.instance.machines);
}

static void search_beginning(worker *w, int number) {
  ds_backward *shared = w->shared;
  ds_ending_search *search = &w->search;
  const int job = number / beginnings_of_a_job(shared);
  const ds_members remaining = 1 + number % beginnings_of_a_job(shared);
  if (shared->bounds[job] <= shared->threshold)
    return;
  const bool fits = ds_ending_begin(&search->ending, job, remaining, shared->threshold) &&
                    ds_ending_deduce(&search->ending);
  search->counts.of[DS_N_WORST_CUTS]++;
  search->counts.of[DS_N_WORST_CUTS_PRUNED] += !fits;
  if (fits)
    search_ending(w);
  else if (!ds_ending_search_count(search, 1))
    stop_at(shared, job, true);
}

// Job by job, up to the first schedule that is longer than the threshold.
static void search_jobs(ds_backward *backward, ds_time threshold, uint64_t until) {
  const int jobs = backward->shop.instance.jobs, beginnings = jobs * beginnings_of_a_job(backward);
  backward->threshold = threshold;
  backward->claimed = backward->busy = 0;
  backward->waiting = NULL;
  backward->stopped = backward->halted = false;
  backward->first_open_job = jobs;
#pragma omp parallel num_threads(backward->threads)
  {
    worker *w = start_worker(backward, until, poll_pass);
    backward->busy++;
    for (int number; !backward->stopped && (number = backward->claimed++) < beginnings;)
      search_beginning(w, number);
    while (wait_for_ending(w))
      search_ending(w);
  }
  for (int job = 0; job < backward->first_open_job; job++)
    backward->bounds[job] = DS_MIN(backward->bounds[job], threshold);
}

bool ds_backward_refute(ds_backward *backward, ds_time threshold, uint64_t until) {
  ds_longest *longest = backward->longest;
  do
    search_jobs(backward, DS_MAX(threshold, ds_longest_of_any(longest)), until);
  while (backward->stopped && !backward->halted);
  ds_longest_count(longest, DS_N_WORST_BACKWARD_PASSES);
  if (backward->halted)
    return false;
  ds_longest_count(longest, DS_N_WORST_BACKWARD_BOUNDS);
  ds_longest_bound_by(longest, backward->threshold);
  return true;
}

void ds_backward_report(const ds_backward *backward) {
  for (int thread = 0; thread < backward->threads; thread++)
    ds_statistics_merge(backward->longest->meter.budget->statistics,
                        &backward->workers[thread].search.counts);
}
