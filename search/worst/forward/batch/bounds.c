#include "search/worst/forward/batch/bounds.h"
#ifdef __x86_64__

#include <stdlib.h>

typedef struct question {
  const ds_batch_shop *shop;
  const ds_block_line *lines;
  const ds_vector *work;
  ds_vector time; // from now to the end that is asked for
} question;

// Those of ../../stairs.h, with the steps in the order of the partners.
typedef struct stairs {
  ds_vector max_wait[DS_BATCH_SIDE], duration[DS_BATCH_SIDE];
  ds_vector running, forced;
  int steps;
} stairs;

// While one of `peers` lines waits, the others keep all its partners busy.
static int unforced_work(ds_side side, int member, int partners, int last, int peers) {
  ds_members left = ds_members_below(partners) ^ ds_member(last);
  ds_time work = ds_side_duration(side, member, last);
  for (int count = 2; count < peers && left; count++) {
    size_t longest = ds_first_member(left);
    DS_EACH_MEMBER (partner, left)
      if (ds_side_duration(side, member, partner) > ds_side_duration(side, member, longest))
        longest = partner;
    work += ds_side_duration(side, member, longest);
    left ^= ds_member(longest);
  }
  return (int)work;
}

static int by_falling_end(const void *one, const void *other) {
  return DS_ORDER(((const ds_last_operation *)other)->latest_end,
                  ((const ds_last_operation *)one)->latest_end);
}

void ds_last_operation_list_init(ds_last_operation_list *list, const ds_instance *instance) {
  const ds_partial empty = {.instance = *instance};
  const int jobs = instance->jobs, machines = instance->machines;
  list->count = 0;
  for (int job = 0; job < jobs; job++)
    for (int machine = 0; machine < machines; machine++)
      list->all[list->count++] =
          (ds_last_operation){job, machine,
                              ds_job_length(instance, job) + ds_machine_load(instance, machine) -
                                  ds_duration(instance, job, machine),
                              unforced_work(ds_job_side(&empty), job, machines, machine, jobs),
                              unforced_work(ds_machine_side(&empty), machine, jobs, job, machines)};
  qsort(list->all, list->count, sizeof *list->all, by_falling_end);
}

DS_AVX2_INLINE ds_vector find_work(const ds_batch_shop *shop, const ds_block *block,
                                   ds_vector *work, int groups) {
  ds_vector most = ds_repeated(0);
  for (int line = 0, lines = ds_batch_line_count(shop); line < lines; line++) {
    ds_vector low = ds_repeated(0), high = low;
    for (int group = 0; group < groups; group++) {
      const ds_vector partners = block->lines[line].pending >> 4 * group & 15;
      low += ds_look_up(shop->lines[line].sums[group].low, partners);
      high += ds_look_up(shop->lines[line].sums[group].high, partners);
    }
    work[line] = low + (high << 8);
    most = ds_greater_of(most, block->lines[line].running + work[line]);
  }
  return most;
}

DS_AVX2 ds_vector ds_block_find_work(const ds_batch_shop *shop, const ds_block *block,
                                     ds_vector *work) {
  const int side = DS_MAX(shop->jobs, shop->machines);
  return side <= 8    ? find_work(shop, block, work, 2)
         : side <= 12 ? find_work(shop, block, work, 3)
                      : find_work(shop, block, work, 4);
}

// Until an operation starts, its job or its machine is busy.
DS_AVX2_INLINE ds_vector outlasts(const question *q, const ds_last_operation *last) {
  const int job = last->job, machine = q->shop->jobs + last->machine;
  const ds_vector end = ds_greater_of(q->lines[job].running, q->lines[machine].running) +
                        q->work[job] + q->work[machine] -
                        q->shop->lines[job].durations[last->machine];
  return ds_holds(q->lines[job].pending, q->shop->lines[machine].member) & ~ds_less(end, q->time);
}

// The line's partners are the `steps` lines from `first` on, and the last operation is with `last`.
DS_AVX2_INLINE void build_stairs(stairs *built, const question *q, int line, int first, int steps,
                                 int last, int unforced) {
  const ds_vector *durations = q->shop->lines[line].durations;
  const ds_vector running = q->lines[line].running;
  const ds_vector pending = q->lines[line].pending & ~q->shop->lines[first + last].member;
  for (int step = 0; step < steps; step++) {
    built->max_wait[step] = q->work[first + step] - durations[step] +
                            ds_excess(q->lines[first + step].running, running);
    built->duration[step] =
        durations[step] & ds_holds(pending, q->shop->lines[first + step].member);
  }
  built->running = running;
  built->forced = running + ds_excess(q->work[line], ds_repeated(unforced));
  built->steps = steps;
}

// The work that it has done by the time it has waited this long.
DS_AVX2_INLINE ds_vector work_by(const stairs *of, ds_vector wait) {
  ds_vector work = of->running;
  for (int step = 0; step < of->steps; step++)
    work += of->duration[step] & ds_less(of->max_wait[step], wait);
  return ds_greater_of(work, of->forced);
}

// Those of the lanes that ds_lanes_descend would pass.
DS_AVX2_INLINE ds_vector stairs_allow(const question *q, const ds_last_operation *last,
                                      ds_vector allowed) {
  const int jobs = q->shop->jobs, job = last->job, machine = jobs + last->machine;
  const ds_vector zero = ds_repeated(0);
  ds_vector machine_wait = q->time - q->lines[machine].running - q->work[machine];
  const ds_vector overlap = q->lines[job].running + q->work[job] -
                            q->shop->lines[job].durations[last->machine] - machine_wait;
  stairs of_job, of_machine;
  build_stairs(&of_machine, q, machine, 0, jobs, job, last->machine_unforced);
  build_stairs(&of_job, q, job, jobs, q->shop->machines, last->machine, last->job_unforced);
  for (ds_vector goes_on = allowed & ds_less(zero, machine_wait); ds_in_any_lane(goes_on);) {
    const ds_vector job_wait = work_by(&of_machine, machine_wait) - overlap;
    const ds_vector earlier = work_by(&of_job, job_wait) - overlap;
    goes_on &= ds_less(zero, job_wait);
    allowed &= ~goes_on | ds_less(earlier, machine_wait);
    goes_on &= allowed & ds_less(zero, earlier);
    machine_wait = earlier;
  }
  return allowed;
}

DS_AVX2 ds_vector ds_block_may_reach(const ds_batch_shop *shop, const ds_last_operation_list *list,
                                     ds_bounded_block *bounded, const ds_vector *work,
                                     ds_vector in_use, ds_vector end) {
  const question q = {shop, bounded->block.lines, work, end - bounded->block.now};
  ds_vector undecided = in_use;
  for (int set = 0; set < ds_last_operation_set_count(list); set++) {
    const ds_last_operation *operations = &list->all[16 * set];
    ds_vector *possible = ds_last_operation_set(bounded, set), kept = ds_repeated(0);
    DS_EACH_MEMBER (number, ds_union_of_lanes(*possible & in_use))
      kept |= ds_repeated(1 << number) & outlasts(&q, &operations[number]);
    *possible &= kept;
    for (unsigned untested; (untested = ds_union_of_lanes(*possible & undecided));) {
      const int number = ds_first_member(untested);
      const ds_vector member = ds_repeated(1 << number);
      const ds_vector tested = undecided & ds_holds(*possible, member);
      const ds_vector allowed = stairs_allow(&q, &operations[number], tested);
      *possible ^= member & tested & ~allowed;
      undecided &= ~allowed;
    }
  }
  return in_use & ~undecided;
}

#endif
