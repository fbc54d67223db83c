#include "search/worst/backward/ending.h"

ds_ending ds_ending_make(const ds_backward_shop *shop, ds_counts *counts, ds_arena *arena) {
  ds_ending ending = {.shop = shop,
                      .counts = counts,
                      .levels = DS_NEW(arena, ds_ending_level, DS_ENDING_LEVELS),
                      .jobs = DS_NEW(arena, ds_ending_job, shop->instance.jobs)};
  ending.level = ending.levels;
  for (int job = 0; job < shop->instance.jobs && !arena->failed; job++)
    ending.jobs[job].unnamed_work = shop->lengths[job];
  return ending;
}

// Returns the set of this operation alone.
static ds_members name(ds_ending *ending, int job, int machine, ds_instant start) {
  const int number = ending->level->named++;
  const ds_time duration = ds_duration(&ending->shop->instance, job, machine);
  ds_ending_job *of = &ending->jobs[job];
  assert(number < DS_MAX_NAMED && duration > 0 && !ds_has_member(of->machines, machine));
  ending->operations[number] =
      (ds_named_operation){.job = job, .machine = machine, .duration = duration, .start = start};
  of->named |= ds_member(number);
  of->machines |= ds_member(machine);
  of->unnamed_work -= duration;
  return ds_member(number);
}

// At its front, and as yet without a pause before it.
static void join_suffix(ds_ending *ending, ds_members named) {
  ds_named_operation *operation = &ending->operations[ds_first_member(named)];
  ds_ending_machine *of = &ending->level->machines[operation->machine];
  of->floating &= ~named;
  of->suffix |= named;
  of->prefix_enders = DS_ALL_MEMBERS;
  operation->pause_from = operation->start;
  operation->work_before = of->prefix_work -= operation->duration;
  operation->jobs_left = of->suffix_jobs |= ds_job_mark(ending, operation->job);
}

static void forget_names_from(ds_ending *ending, int first) {
  for (int number = first; number < ending->level->named; number++) {
    const ds_named_operation *operation = &ending->operations[number];
    ds_ending_job *of = &ending->jobs[operation->job];
    of->named ^= ds_member(number);
    of->machines ^= ds_member(operation->machine);
    of->unnamed_work += operation->duration;
  }
}

static ds_ending_level *clear(ds_ending *ending) {
  ds_ending_level *level = ending->level;
  assert(level == ending->levels);
  forget_names_from(ending, 0);
  level->named = level->cover_count = 0;
  ds_differences_clear(&level->times);
  return level;
}

// The remaining machines are busy just before the cut, each with another job, and were idle only
// while the waiting job ran. When x of them are idle, those x jobs and the waiting one run on the
// m - x others; so at most (m - 1) / 2 are idle at once.
static bool job_can_cover(const ds_backward_shop *shop, int job, ds_members remaining, ds_time cut,
                          ds_time work_done) {
  ds_time all_idle = 0;
  DS_EACH_MEMBER (machine, remaining) {
    const ds_time duration = ds_duration(&shop->instance, job, (int)machine);
    const ds_time idle = cut - (shop->loads[machine] - duration);
    if (duration == 0 || idle > work_done)
      return false;
    all_idle += DS_MAX(idle, 0);
  }
  return all_idle <= (shop->instance.machines - 1) / 2 * work_done;
}

// It starts where it is in no one's way.
static void name_late(ds_ending *ending, int job, int machine) {
  const ds_time far_off = ending->cut + 2 * ending->shop->bound - ending->jobs[job].unnamed_work;
  join_suffix(ending, name(ending, job, machine, ds_instant_at(far_off)));
}

// The end of the last operation that is not late, or the work if that is more.
static ds_instant add_open_end(ds_ending *ending, int machine) {
  const ds_time work = ending->level->machines[machine].prefix_work;
  const ds_time earliest = DS_MAX(work, ds_has_member(ending->remaining, machine) * ending->cut);
  return ds_differences_add(&ending->level->times, ds_instant_at(0), earliest,
                            DS_MAX(earliest, ending->cut - 1 + ending->shop->longest[machine]));
}

bool ds_ending_begin(ds_ending *ending, int job, ds_members remaining, ds_time threshold) {
  const ds_backward_shop *shop = ending->shop;
  assert(threshold >= shop->bound && remaining);
  ds_time work_left = 0;
  DS_EACH_MEMBER (machine, remaining)
    work_left += ds_duration(&shop->instance, job, (int)machine);
  const ds_time cut = threshold + 1 - work_left;
  if (!job_can_cover(shop, job, remaining, cut, shop->lengths[job] - work_left))
    return false;
  ds_ending_level *level = clear(ending);
  ending->last_job = job;
  ending->remaining = remaining;
  ending->cut = cut;
  for (int machine = 0; machine < shop->instance.machines; machine++) {
    level->machines[machine] = (ds_ending_machine){
        .prefix_enders = DS_ALL_MEMBERS, .prefix_work = shop->loads[machine], .is_open = true};
    if (ds_has_member(remaining, machine))
      name_late(ending, job, machine);
    level->machines[machine].prefix_end = add_open_end(ending, machine);
  }
  return true;
}

bool ds_ending_has_room(const ds_ending *ending) {
  const ds_ending_level *level = ending->level;
  return level + 1 < ending->levels + DS_ENDING_LEVELS && level->named < DS_MAX_NAMED &&
         level->times.unknowns < DS_MAX_UNKNOWNS &&
         level->cover_count + DS_BACKWARD_MACHINES <= DS_MAX_COVERS;
}

static inline void copy_level(ds_ending_level *copy, const ds_ending_level *level, int machines) {
  copy->named = level->named;
  copy->cover_count = level->cover_count;
  memcpy(copy->machines, level->machines, machines * sizeof *level->machines);
  memcpy(copy->covers, level->covers, level->cover_count * sizeof *level->covers);
  ds_differences_copy(&copy->times, &level->times);
}

void ds_ending_copy(ds_ending *copy, const ds_ending *ending, const ds_ending_level *level) {
  clear(copy);
  for (const ds_named_operation *each = ending->operations; copy->level->named < level->named;
       each++) {
    name(copy, each->job, each->machine, each->start);
    copy->operations[each - ending->operations] = *each;
  }
  copy_level(copy->level, level, ending->shop->instance.machines);
  copy->last_job = ending->last_job;
  copy->remaining = ending->remaining;
  copy->cut = ending->cut;
}

void ds_ending_push(ds_ending *ending) {
  assert(ds_ending_has_room(ending));
  copy_level(ending->level + 1, ending->level, ending->shop->instance.machines);
  ending->level++;
}

void ds_ending_pop(ds_ending *ending) {
  assert(ending->level > ending->levels);
  forget_names_from(ending, ending->level[-1].named);
  ending->level--;
}

// It is not late, and the last job is idle just before the cut.
static bool respects_cut(ds_ending *ending, const ds_named_operation *operation) {
  const bool waits = operation->job == ending->last_job;
  return ds_make_precede(&ending->level->times, waits ? ds_named_end(operation) : operation->start,
                         ds_instant_at(ending->cut - 1));
}

// The floating operations end with the prefix, and the suffix covers the pause that may follow.
static bool close_prefix(ds_ending *ending, int machine, ds_instant until) {
  ds_ending_level *level = ending->level;
  const ds_ending_machine *of = &level->machines[machine];
  DS_EACH_MEMBER (number, of->floating)
    if (!ds_make_precede(&level->times, ds_named_end(&ending->operations[number]), of->prefix_end))
      return false;
  DS_EACH_MEMBER (number, ds_must_precede(&level->times, until, of->prefix_end) ? 0 : of->suffix)
    level->covers[level->cover_count++] =
        (ds_cover){ending->operations[number].job, machine, of->prefix_end, until, of->prefix_work};
  return true;
}

// Ends the prefix, with a pause or without, before the operation that now begins the suffix. The
// jobs of a suffix need a machine each to cover a pause, and one more job if it is earlier still.
static bool end_prefix(ds_ending *ending, ds_named_operation *first) {
  const int machine = first->machine;
  const ds_instant front = first->start;
  ds_ending_level *level = ending->level;
  ds_differences *times = &level->times;
  ds_ending_machine *of = &level->machines[machine];
  const int spare_machines = ending->shop->instance.machines - 1 - ds_member_count(of->suffix);
  const ds_instant never_idle = ds_instant_at(of->prefix_work);
  if (spare_machines < 0 && !ds_make_precede(times, front, never_idle))
    return false;
  assert(ds_must_precede(times, never_idle, front));
  const ds_time latest =
      spare_machines > 0 && of->prefix_work > 0 ? ds_latest(times, front) : of->prefix_work;
  first->pause_from = of->prefix_end =
      ds_differences_add(times, ds_instant_at(0), of->prefix_work, latest);
  ds_make_precede(times, of->prefix_end, front);
  return close_prefix(ending, machine, front);
}

bool ds_ending_extend(ds_ending *ending, int machine, int job) {
  ds_ending_level *level = ending->level;
  ds_ending_machine *of = &level->machines[machine];
  const ds_time duration = ds_duration(&ending->shop->instance, job, machine);
  ds_members added = ending->jobs[job].named & of->floating;
  if (!added)
    added = name(ending, job, machine, ds_instant_plus(of->prefix_end, -duration));
  ds_named_operation *operation = &ending->operations[ds_first_member(added)];
  if (!ds_make_precede(&level->times, of->prefix_end, ds_named_end(operation)) ||
      !respects_cut(ending, operation))
    return false;
  join_suffix(ending, added);
  of->is_open = false;
  return end_prefix(ending, operation);
}

bool ds_ending_postpone(ds_ending *ending, int machine, int job) {
  ds_differences *times = &ending->level->times;
  ds_ending_machine *of = &ending->level->machines[machine];
  const ds_instant old_end = of->prefix_end, cut = ds_instant_at(ending->cut);
  const bool end_stays = ds_earliest(times, old_end) > of->prefix_work;
  assert(of->is_open && job >= of->next_late_job && job != ending->last_job);
  name_late(ending, job, machine);
  of->next_late_job = job + 1;
  if (!end_stays)
    of->prefix_end = add_open_end(ending, machine);
  const bool may_pause = ds_member_count(of->suffix) < ending->shop->instance.machines;
  return ds_make_precede(times, of->prefix_end, old_end) &&
         (may_pause || ds_make_precede(times, cut, of->prefix_end)) &&
         close_prefix(ending, machine, cut);
}

// Names an operation in a prefix that runs just before `until`.
static bool name_floating(ds_ending *ending, int job, int machine, ds_instant until) {
  ds_differences *times = &ending->level->times;
  ds_ending_machine *of = &ending->level->machines[machine];
  const ds_time duration = ds_duration(&ending->shop->instance, job, machine);
  bool job_goes_on = false; // with another operation, so that this one ends just then
  DS_EACH_MEMBER (number, ending->jobs[job].named) {
    const ds_instant start = ending->operations[number].start;
    job_goes_on |= ds_must_precede(times, start, until) && ds_must_precede(times, until, start);
  }
  const ds_instant start =
      ds_differences_add(times, until, -duration, job_goes_on ? -duration : -1);
  of->floating |= name(ending, job, machine, start);
  return ds_make_precede(times, ds_instant_at(0), start) &&
         ds_make_precede(times, ds_instant_plus(start, duration), of->prefix_end);
}

bool ds_ending_cover(ds_ending *ending, int cover, int machine) {
  ds_differences *times = &ending->level->times;
  ds_cover *of = &ending->level->covers[cover];
  const ds_instant until = of->until, last_moment = ds_instant_plus(until, -1);
  if (!ds_make_precede(times, of->from, last_moment))
    return false;
  const bool is_named = ds_has_member(ending->jobs[of->job].machines, machine);
  if (!is_named && !name_floating(ending, of->job, machine, until))
    return false;
  const ds_named_operation *operation = ds_ending_find(ending, of->job, machine);
  of->until = operation->start;
  return ds_make_precede(times, operation->start, last_moment) &&
         ds_make_precede(times, until, ds_named_end(operation)) &&
         (is_named || respects_cut(ending, operation));
}

void ds_ending_timetable(const ds_ending *ending, ds_timetable *timetable) {
  for (int machine = 0; machine < ending->shop->instance.machines; machine++)
    assert(ending->level->machines[machine].prefix_work ==
           ds_earliest(&ending->level->times, ending->level->machines[machine].prefix_end));
  timetable->count = ending->level->named;
  timetable->cut = ending->cut;
  for (int number = 0; number < timetable->count; number++) {
    const ds_named_operation *operation = &ending->operations[number];
    const ds_time start = ds_earliest(&ending->level->times, operation->start);
    timetable->operations[number] = (ds_timed_operation){operation->job, operation->machine, start,
                                                         start + operation->duration};
  }
}
