#include "search/worst/backward/together.h"

#define MOST_SPELLS (DS_MAX_NAMED + DS_BACKWARD_MACHINES)
#define MOST_GROUPS 256 // for each spell: with many machines there can be thousands

// The idle time that a machine needs before an instant.
typedef struct spell {
  int machine;
  bool in_prefix;
  ds_instant until;
  ds_time idle;
  ds_members jobs; // by their marks: those that it has yet to run all that time
  int job_count;   // their number, or more if some are not named
} spell;

typedef struct spells {
  spell *end;
  spell all[MOST_SPELLS];
  // By spell and mark: the most that the job has done by the end of the spell.
  ds_time work[MOST_SPELLS][DS_MAX_NAMED];
} spells;

// A spell of another machine that waits for one of the same jobs as a central one. Of the central
// spell's idle time at most `slack` lies outside it: what that job can do besides.
typedef struct partner {
  const spell *spell;
  ds_time slack;
} partner;

// A central spell and some partners, which are all idle together for at least `time`.
typedef struct group {
  ds_members machines, prefixes, jobs;
  int job_count;
  ds_time time;
} group;

typedef struct trial {
  ds_ending *ending;
  int groups_left;
  partner *end;
  partner partners[MOST_SPELLS];
} trial;

// Returns its jobs, or none if it needs no idle time.
static ds_members add_spell(spells *to, const ds_ending *ending, int machine, ds_instant until,
                            ds_time work_before, ds_members jobs, int unnamed, bool in_prefix) {
  const ds_time idle = ds_earliest(&ending->level->times, until) - work_before;
  if (idle <= 0 || !jobs)
    return 0;
  *to->end++ = (spell){machine, in_prefix, until, idle, jobs, ds_member_count(jobs) + unnamed};
  return jobs;
}

// Returns the jobs of all. A suffix has no more idle time before an operation that follows another
// at once, and fewer jobs, so only its pauses count.
static ds_members add_spells(spells *to, const ds_ending *ending, int machine) {
  const ds_differences *times = &ending->level->times;
  const ds_ending_machine *of = &ending->level->machines[machine];
  ds_members jobs = 0;
  DS_EACH_MEMBER (number, of->suffix) {
    const ds_named_operation *operation = &ending->operations[number];
    if (ds_earliest(times, operation->start) > ds_earliest(times, operation->pause_from))
      jobs |= add_spell(to, ending, machine, operation->start, operation->work_before,
                        operation->jobs_left, 0, false);
  }
  if (ds_earliest(times, of->prefix_end) == of->prefix_work)
    return jobs;
  jobs |= add_spell(to, ending, machine, of->prefix_end, of->prefix_work, of->suffix_jobs, 1, true);
  DS_EACH_MEMBER (number, of->floating) {
    const ds_members not_before = ds_floating_from(ending, number);
    ds_members left = of->suffix_jobs;
    DS_EACH_MEMBER (other, not_before)
      left |= ds_job_mark(ending, ending->operations[other].job);
    jobs |= add_spell(to, ending, machine, ending->operations[number].start,
                      ds_prefix_work_without(ending, of, not_before), left, 0, true);
  }
  return jobs;
}

static group joined(const group *g, const spell *added, ds_time slack) {
  const ds_members jobs = g->jobs | added->jobs;
  return (group){.machines = g->machines | ds_member(added->machine),
                 .prefixes = g->prefixes | (ds_members)added->in_prefix << added->machine,
                 .jobs = jobs,
                 .job_count = DS_MAX(ds_member_count(jobs), DS_MAX(g->job_count, added->job_count)),
                 .time = g->time - slack};
}

// Of all groups that add later partners to this one.
static bool larger_groups_fit(trial *t, const group *g, const partner *next) {
  for (; next < t->end && t->groups_left > 0; next++) {
    if (next->slack >= g->time || ds_has_member(g->machines, next->spell->machine))
      continue;
    const group larger = joined(g, next->spell, next->slack);
    const int others = t->ending->shop->instance.machines - ds_member_count(larger.machines);
    t->groups_left--;
    if (larger.job_count > others)
      return false;
    DS_EACH_MEMBER (machine, ds_member_count(larger.jobs) == others ? larger.prefixes : 0)
      t->ending->level->machines[machine].prefix_enders &= larger.jobs;
    if (!larger_groups_fit(t, &larger, next + 1))
      return false;
  }
  return true;
}

// The least that a job of both has to spare, or the whole central spell if that is less.
static ds_time slack_of(const spells *found, const spell *central, const spell *other) {
  const ds_time *by_central = found->work[central - found->all];
  const ds_time *by_other = found->work[other - found->all];
  ds_time slack = central->idle;
  DS_EACH_MEMBER (mark, other->machine == central->machine ? 0 : other->jobs & central->jobs)
    slack = DS_MIN(slack, DS_MAX(by_central[mark], by_other[mark]) - other->idle);
  return slack;
}

static bool groups_fit(ds_ending *ending, const spells *found, const spell *central) {
  trial t; // not zeroed, which would cost more than the rest
  t.ending = ending;
  t.groups_left = MOST_GROUPS;
  t.end = t.partners;
  for (const spell *other = found->all; other < found->end; other++) {
    *t.end = (partner){other, slack_of(found, central, other)};
    t.end += t.end->slack < central->idle;
  }
  const group alone = joined(&(group){.time = central->idle}, central, 0);
  return larger_groups_fit(&t, &alone, t.partners);
}

bool ds_may_be_idle_together(ds_ending *ending) {
  spells found;
  found.end = found.all;
  ds_members of_one = 0, of_several = 0; // the jobs that so many machines wait for
  for (int machine = 0; machine < ending->shop->instance.machines; machine++) {
    const ds_members jobs = add_spells(&found, ending, machine);
    of_several |= of_one & jobs;
    of_one |= jobs;
  }
  for (const spell *each = found.all; each < found.end; each++)
    DS_EACH_MEMBER (mark, each->jobs & of_several)
      found.work[each - found.all][mark] =
          ds_most_work_by(ending, ending->operations[mark].job, each->until);
  for (const spell *each = found.all; each < found.end; each++)
    if (each->jobs & of_several && !groups_fit(ending, &found, each)) {
      ending->counts->of[DS_N_WORST_IDLE_TOGETHER]++;
      return false;
    }
  return true;
}
