#include "search/worst/backward/dives.h"

#define DIVE_NODES 50000
#define DIVES_PER_CLIMB 100 // of the first; each climb has so many more

ds_dives ds_dives_make(const ds_backward_shop *shop, ds_arena *arena) {
  return (ds_dives){.allowed_jobs = DS_NEW(arena, bool, shop->instance.jobs)};
}

// The longest of a few.
static int draw_job(const ds_backward_shop *shop, ds_random *random, int draws) {
  int longest = ds_random_index(random, shop->instance.jobs);
  while (--draws > 0) {
    const int job = ds_random_index(random, shop->instance.jobs);
    longest = shop->lengths[job] > shop->lengths[longest] ? job : longest;
  }
  return longest;
}

// One that could end the job late, with some chance for each.
static int draw_last_machine(const ds_backward_shop *shop, ds_random *random, int job) {
  int latest = 0;
  ds_time most = -1;
  for (int machine = 0; machine < shop->instance.machines; machine++) {
    const ds_time duration = ds_duration(&shop->instance, job, machine);
    const ds_time end =
        shop->loads[machine] - duration + ds_random_below(random, 1 + shop->lengths[job] * 2 / 5);
    if (duration > 0 && end > most) {
      latest = machine;
      most = end;
    }
  }
  return latest;
}

// Most dives vary the jobs of the latest success. Returns the last job.
static int draw_jobs(ds_dives *dives, const ds_backward_shop *shop, ds_random *random) {
  const int jobs = shop->instance.jobs;
  const bool varies = dives->key_job_count > 0 && ds_random_index(random, 4);
  memset(dives->allowed_jobs, 0, jobs * sizeof *dives->allowed_jobs);
  for (int k = 0; k < DS_MAX(shop->instance.machines - 2, 2); k++)
    dives->allowed_jobs[draw_job(shop, random, 1 + ds_random_index(random, 8))] = true;
  for (int k = 0; k < dives->key_job_count && varies; k++)
    dives->allowed_jobs[dives->key_jobs[k]] |= ds_random_index(random, 6) > 0;
  const int last = varies && ds_random_index(random, 2)
                       ? dives->key_jobs[0]
                       : draw_job(shop, random, 1 + ds_random_index(random, jobs));
  dives->allowed_jobs[last] = true;
  return last;
}

// Often a single one.
static ds_members draw_remaining(const ds_backward_shop *shop, ds_random *random, int job) {
  ds_members remaining = 0;
  do
    remaining |= ds_member(draw_last_machine(shop, random, job));
  while (ds_random_index(random, 2));
  return remaining;
}

static void dive(ds_dives *dives, ds_ending_search *search) {
  const ds_backward_shop *shop = search->ending.shop;
  const int job = draw_jobs(dives, shop, &search->random);
  const bool keeps_cut =
      dives->key_job_count > 0 && job == dives->key_jobs[0] && ds_random_index(&search->random, 4);
  const ds_members remaining =
      keeps_cut ? dives->remaining : draw_remaining(shop, &search->random, job);
  // Most dives are short, and every second, fourth, eighth and sixteenth is that much longer.
  dives->count++;
  search->node_limit = search->nodes + DIVE_NODES * DS_MIN(dives->count & -dives->count, 16);
  const ds_time threshold =
      dives->height +
      ds_random_below(&search->random, 1 + shop->longest[ds_first_member(remaining)] / 6);
  search->counts.of[DS_N_WORST_DIVES]++;
  const bool higher = ds_ending_begin(&search->ending, job, remaining, threshold) &&
                      ds_ending_search_run(search) == DS_ENDING_COMPLETED;
  search->node_limit = UINT64_MAX;
  if (!higher)
    return;
  search->counts.of[DS_N_WORST_DIVES_HIGHER]++;
  dives->height = search->completion.dispatch.makespan;
  dives->remaining = remaining;
  dives->key_job_count = search->key_job_count;
  memcpy(dives->key_jobs, search->key_jobs, sizeof dives->key_jobs);
}

void ds_dives_run(ds_dives *dives, ds_ending_search *search) {
  const ds_backward_shop *shop = search->ending.shop;
  search->allowed_jobs = dives->allowed_jobs;
  while (ds_ending_search_count(search, shop->instance.jobs)) {
    if (dives->count >= dives->climb_end) {
      dives->climbs++;
      dives->climb_end = dives->count + dives->climbs * DIVES_PER_CLIMB;
      const ds_time best = DS_MAX(shop->bound, ds_longest_of_any(search->longest));
      dives->height = best - (best - shop->bound) / 5;
      dives->key_job_count = 0;
    }
    dive(dives, search);
  }
  search->allowed_jobs = NULL;
}
