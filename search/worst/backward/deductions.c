#include "search/worst/backward/deductions.h"

#include "search/worst/backward/together.h"

// For an instant by which a machine has done at most this work, and has not started the job.
static inline bool limit_idle_time(ds_ending *ending, ds_instant instant, ds_time work, int job) {
  return ds_make_precede(&ending->level->times, instant,
                         ds_instant_at(work + ds_most_work_by(ending, job, instant)));
}

static inline bool must_overlap_any(const ds_ending *ending, ds_members named, ds_instant start,
                                    ds_instant end) {
  const ds_differences *times = &ending->level->times;
  DS_EACH_MEMBER (number, named) {
    const ds_named_operation *operation = &ending->operations[number];
    if (!ds_may_precede(times, ds_named_end(operation), start) &&
        !ds_may_precede(times, end, operation->start))
      return true;
  }
  return false;
}

ds_members ds_cover_machines(const ds_ending *ending, const ds_cover *cover) {
  const ds_differences *times = &ending->level->times;
  const ds_instance *instance = &ending->shop->instance;
  const ds_ending_job *job = &ending->jobs[cover->job];
  const ds_instant until = cover->until, last_moment = ds_instant_plus(until, -1);
  ds_members machines = 0;
  DS_EACH_MEMBER (number, job->named) {
    const ds_named_operation *operation = &ending->operations[number];
    const ds_instant end = ds_named_end(operation);
    if (!ds_may_precede(times, operation->start, last_moment) || !ds_may_precede(times, until, end))
      continue;
    if (ds_must_precede(times, operation->start, last_moment) && ds_must_precede(times, until, end))
      return ds_member(operation->machine);
    machines |= ds_member(operation->machine);
  }
  const ds_time least_work = ds_earliest(times, until) - ds_most_work_by(ending, cover->job, until);
  DS_EACH_MEMBER (machine, ds_members_below(instance->machines) & ~job->machines) {
    const ds_ending_machine *of = &ending->level->machines[machine];
    const ds_time duration = ds_duration(instance, cover->job, (int)machine);
    if (duration > 0 && ds_may_precede(times, until, of->prefix_end) &&
        of->prefix_work - duration >= least_work &&
        !must_overlap_any(ending, of->floating, last_moment, until))
      machines |= ds_member(machine);
  }
  return machines;
}

bool ds_may_end_prefix(const ds_ending *ending, int machine, int job) {
  const ds_differences *times = &ending->level->times;
  const ds_ending_machine *of = &ending->level->machines[machine];
  const ds_time duration = ds_duration(&ending->shop->instance, job, machine);
  const ds_members named = ending->jobs[job].named;
  const ds_instant start = ds_instant_plus(of->prefix_end, -duration);
  if (duration == 0 || named & of->suffix ||
      (of->prefix_enders != DS_ALL_MEMBERS && !(named & of->prefix_enders)) ||
      ds_earliest(times, start) >= ending->cut)
    return false;
  if (named & of->floating)
    return ds_may_precede(times, start, ds_ending_find(ending, job, machine)->start);
  const ds_time idle = ds_earliest(times, of->prefix_end) - of->prefix_work;
  return idle <= ds_most_work_by(ending, job, start) - duration &&
         !must_overlap_any(ending, named, start, of->prefix_end);
}

// Two operations of a job or a machine that fit in only one order take it.
static bool order_rivals(ds_ending *ending) {
  ds_differences *times = &ending->level->times;
  for (int number = 1; number < ending->level->named; number++) {
    const ds_named_operation *one = &ending->operations[number];
    DS_EACH_MEMBER (rival, ds_ending_rivals(ending, number)) {
      const ds_named_operation *other = &ending->operations[rival];
      const bool may_lead = ds_may_precede(times, ds_named_end(one), other->start);
      if (!may_lead && !ds_make_precede(times, ds_named_end(other), one->start))
        return false;
      if (may_lead && !ds_may_precede(times, ds_named_end(other), one->start))
        ds_make_precede(times, ds_named_end(one), other->start);
    }
  }
  return true;
}

static bool limit_floating(ds_ending *ending, const ds_ending_machine *of, size_t number) {
  const ds_differences *times = &ending->level->times;
  const ds_named_operation *operation = &ending->operations[number];
  const ds_members not_before = ds_floating_from(ending, number);
  const ds_time work_before = ds_prefix_work_without(ending, of, not_before);
  if (ds_latest(times, operation->start) <= work_before)
    return true;
  DS_EACH_MEMBER (other, not_before)
    if (!limit_idle_time(ending, operation->start, work_before, ending->operations[other].job))
      return false;
  return true;
}

static bool limit_prefix(ds_ending *ending, const ds_ending_machine *of) {
  DS_EACH_MEMBER (number, of->floating)
    if (!limit_floating(ending, of, number))
      return false;
  if (ds_latest(&ending->level->times, of->prefix_end) == of->prefix_work)
    return true;
  DS_EACH_MEMBER (number, of->suffix)
    if (!limit_idle_time(ending, of->prefix_end, of->prefix_work, ending->operations[number].job))
      return false;
  return true;
}

// Also drops those that are done.
static bool limit_covers(ds_ending *ending) {
  ds_ending_level *level = ending->level;
  for (int place = level->cover_count - 1; place >= 0; place--) {
    ds_cover *cover = &level->covers[place];
    if (ds_must_precede(&level->times, cover->until, cover->from))
      *cover = level->covers[--level->cover_count];
    else if (!limit_idle_time(ending, cover->until, cover->work_before, cover->job))
      return false;
  }
  return true;
}

// Each rule once: a second round would refute hardly any more.
bool ds_ending_deduce(ds_ending *ending) {
  if (!limit_covers(ending) || !order_rivals(ending))
    return false;
  for (int machine = 0; machine < ending->shop->instance.machines; machine++)
    if (!limit_prefix(ending, &ending->level->machines[machine]))
      return false;
  return ds_may_be_idle_together(ending);
}

// The work that the job must have done by the deadline.
static ds_time work_due(const ds_ending *ending, int job, const ds_time *prefix_ends,
                        ds_time deadline) {
  const ds_instance *instance = &ending->shop->instance;
  ds_time work = 0;
  DS_EACH_MEMBER (machine, ds_members_below(instance->machines) & ~ending->jobs[job].machines)
    work += prefix_ends[machine] <= deadline ? ds_duration(instance, job, (int)machine) : 0;
  DS_EACH_MEMBER (number, ending->jobs[job].named) {
    const ds_named_operation *operation = &ending->operations[number];
    const ds_time since = deadline - ds_latest(&ending->level->times, operation->start);
    work += DS_MAX(0, DS_MIN(since, operation->duration));
  }
  return work;
}

bool ds_jobs_fit_prefixes(const ds_ending *ending) {
  const ds_instance *instance = &ending->shop->instance;
  ds_time ends[DS_BACKWARD_MACHINES] = {0};
  for (int machine = 0; machine < instance->machines; machine++) {
    const ds_ending_machine *of = &ending->level->machines[machine];
    ends[machine] = of->is_open ? DS_MAX_TIME : ds_latest(&ending->level->times, of->prefix_end);
  }
  for (int job = 0; job < instance->jobs; job++)
    for (int machine = 0; machine < instance->machines; machine++)
      if (ending->shop->lengths[job] > ends[machine] &&
          work_due(ending, job, ends, ends[machine]) > ends[machine])
        return false;
  return true;
}
