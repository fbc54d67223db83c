#include "search/worst/backward/flaws.h"

#include "search/worst/backward/deductions.h"

typedef struct choice {
  const ds_ending *ending;
  ds_flaw_preferences preferences;
  ds_flaw flaw;
  double weight; // of the flaw
} choice;

static ds_time uncovered_time(const ds_ending_level *level, const ds_cover *cover) {
  return ds_earliest(&level->times, cover->until) - ds_earliest(&level->times, cover->from);
}

static ds_time idle_time(const ds_ending_level *level, int machine) {
  const ds_ending_machine *of = &level->machines[machine];
  return ds_earliest(&level->times, of->prefix_end) - of->prefix_work;
}

static ds_time overlap_time(const ds_ending *ending, size_t one, size_t other) {
  const ds_named_operation *first = &ending->operations[one], *second = &ending->operations[other];
  const ds_time lead = ds_earliest(&ending->level->times, second->start) -
                       ds_earliest(&ending->level->times, first->start);
  return DS_MIN(first->duration - lead, second->duration + lead);
}

// Exchanging two equal jobs of which nothing is named changes nothing, so the first stands for
// both.
static bool has_unnamed_twin(const ds_ending *ending, int job) {
  const int twin = ending->shop->earlier_twin[job];
  return twin >= 0 && !ending->jobs[twin].named && !ending->jobs[job].named;
}

int ds_flaw_options(const ds_ending *ending, const ds_flaw *flaw, const bool *allowed_jobs,
                    int16_t *options) {
  int count = 0;
  if (flaw->kind == DS_UNCOVERED_PAUSE) {
    const ds_cover *cover = &ending->level->covers[flaw->cover];
    DS_EACH_MEMBER (machine, ds_cover_machines(ending, cover))
      options[count++] = (int16_t)machine;
    if (ds_may_precede(&ending->level->times, cover->until, cover->from))
      options[count++] = DS_COVER_DONE;
  } else if (flaw->kind == DS_IDLE_PREFIX) {
    for (int job = 0; job < ending->shop->instance.jobs; job++)
      if ((allowed_jobs ? allowed_jobs[job] : !has_unnamed_twin(ending, job)) &&
          ds_may_end_prefix(ending, flaw->machine, job))
        options[count++] = (int16_t)job;
  } else if (flaw->kind == DS_OPEN_MACHINE) {
    const int first = ending->level->machines[flaw->machine].next_late_job;
    for (int job = first; job < ending->shop->instance.jobs; job++)
      if (job != ending->last_job && ds_duration(&ending->shop->instance, job, flaw->machine) > 0 &&
          !ds_ending_find(ending, job, flaw->machine) && !has_unnamed_twin(ending, job))
        options[count++] = (int16_t)job;
  } else {
    assert(flaw->kind == DS_OVERLAP);
    options[count++] = (int16_t)flaw->one;
    options[count++] = (int16_t)flaw->other;
  }
  return count;
}

// How likely the flaw is to refute the ending. Much idle time is hard to explain, above all in a
// prefix, where nothing is settled yet. The constants are fitted to random instances.
static double severity(const ds_ending *ending, const ds_flaw *flaw, ds_time size) {
  const ds_ending_level *level = ending->level;
  const double unit = (double)ending->shop->longest[flaw->machine], x = (double)size / unit;
  if (flaw->kind == DS_IDLE_PREFIX)
    return (x + 0.1) * (x + 0.1) * (x + 0.1) *
           (2 + 1.5 * ds_member_count(level->machines[flaw->machine].suffix));
  if (flaw->kind == DS_OVERLAP)
    return x + 0.3;
  const ds_cover *cover = &level->covers[flaw->cover];
  const ds_time idle = ds_earliest(&level->times, cover->until) - cover->work_before;
  return (x + 0.3) * (double)idle / unit;
}

// Prefers a severe flaw with few options, on a machine with many dead ends lately. True if the flaw
// leaves no choice, so that none is better.
static bool consider(choice *best, ds_flaw flaw, ds_time size) {
  if (size <= 0)
    return false;
  const double weight =
      severity(best->ending, &flaw, size) * best->preferences.dead_ends[flaw.machine];
  if (weight <= best->weight)
    return false;
  int16_t options[DS_MAX_JOBS + 2];
  flaw.count = ds_flaw_options(best->ending, &flaw, best->preferences.allowed_jobs, options);
  if (flaw.count <= 1 || weight > best->weight * (flaw.count * flaw.count)) {
    best->flaw = flaw;
    best->weight = weight / DS_MAX(flaw.count * flaw.count, 1);
  }
  return flaw.count <= 1;
}

ds_flaw ds_choose_flaw(const ds_ending *ending, ds_flaw_preferences preferences) {
  const ds_ending_level *level = ending->level;
  choice best = {.ending = ending, .preferences = preferences};
  for (int place = 0; place < level->cover_count; place++) {
    const ds_cover *cover = &level->covers[place];
    const ds_flaw flaw = {.kind = DS_UNCOVERED_PAUSE, .machine = cover->machine, .cover = place};
    if (consider(&best, flaw, uncovered_time(level, cover)))
      return best.flaw;
  }
  for (int machine = 0; machine < ending->shop->instance.machines; machine++)
    if (consider(&best, (ds_flaw){.kind = DS_IDLE_PREFIX, .machine = machine},
                 idle_time(level, machine)))
      return best.flaw;
  for (int one = 1; one < level->named; one++)
    DS_EACH_MEMBER (other, ds_ending_rivals(ending, one)) {
      const ds_flaw flaw = {.kind = DS_OVERLAP,
                            .machine = ending->operations[one].machine,
                            .one = one,
                            .other = (int)other};
      consider(&best, flaw, overlap_time(ending, one, other));
    }
  return best.flaw;
}

static bool decide(ds_ending *ending, const ds_flaw *flaw, int option) {
  ds_ending_level *level = ending->level;
  if (flaw->kind == DS_IDLE_PREFIX)
    return ds_ending_extend(ending, flaw->machine, option);
  if (flaw->kind == DS_OPEN_MACHINE)
    return ds_ending_postpone(ending, flaw->machine, option);
  if (flaw->kind == DS_OVERLAP)
    return ds_make_precede(&level->times, ds_named_end(&ending->operations[option]),
                           ending->operations[flaw->one + flaw->other - option].start);
  const ds_cover *cover = &level->covers[flaw->cover];
  return option == DS_COVER_DONE ? ds_make_precede(&level->times, cover->until, cover->from)
                                 : ds_ending_cover(ending, flaw->cover, option);
}

bool ds_take_option(ds_ending *ending, const ds_flaw *flaw, int option) {
  return decide(ending, flaw, option) && ds_ending_deduce(ending);
}

ds_time ds_flaw_total(const ds_ending *ending) {
  const ds_ending_level *level = ending->level;
  ds_time total = 0;
  for (int machine = 0; machine < ending->shop->instance.machines; machine++)
    total += idle_time(level, machine);
  for (int place = 0; place < level->cover_count; place++)
    total += (DS_MAX(uncovered_time(level, &level->covers[place]), 0) + 1) / 2;
  return total;
}
