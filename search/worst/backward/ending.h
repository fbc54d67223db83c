// An ending: what is decided of a dense schedule that is built backward from a cut.
//
// The time plus a job's remaining work rises only while the job waits. So a job that ends after a
// threshold waits at some moment from which its remaining work reaches just beyond it. For each set
// of remaining machines this moment, the cut, is known. And whatever follows it, the job ends that
// late: so the operations that start later, the late ones, need no times.
//
// Only a few operations are named, and their starts are unknowns. On each machine a suffix of named
// operations stands in order. All before it is the prefix, of which little is known but its work. A
// named operation in a prefix is floating. A late operation that is not named counts as part of its
// prefix, which only makes the machine need less idle time.
//
// A schedule is dense exactly if, whenever a machine is idle, every job that it has yet to run is
// running elsewhere. So a pause before an operation of a suffix needs a cover for the job of that
// operation and of each later one: operations of the job that run throughout the pause.
#pragma once

#include "core/base/statistics.h"
#include "core/shop/members.h"
#include "search/worst/backward/differences.h"
#include "search/worst/backward/shop.h"
#include "search/worst/backward/timetable.h"

#define DS_MAX_COVERS 192
#define DS_ENDING_LEVELS 512

typedef struct ds_named_operation {
  int job, machine;
  ds_time duration;
  ds_instant start;
  // Once it is in a suffix, of its machine:
  ds_instant pause_from; // the end of the operation before
  ds_time work_before;
  ds_members jobs_left; // by their marks: its own and the later ones
} ds_named_operation;

typedef struct ds_ending_job {
  ds_members named;    // its named operations, by number
  ds_members machines; // theirs
  ds_time unnamed_work;
} ds_ending_job;

typedef struct ds_ending_machine {
  ds_members suffix, floating; // named operations, by number
  ds_members suffix_jobs;      // by their marks
  ds_members prefix_enders;    // likewise, or DS_ALL_MEMBERS: no other job can end the prefix
  ds_time prefix_work;
  ds_instant prefix_end; // later than the work by the time that the machine is idle before it
  bool is_open;          // its suffix has only late operations, and may get more
  int next_late_job;     // if so: they are named by rising job, and from this one on
} ds_ending_machine;

// The part of a pause that a job has yet to cover. It is done once `from` is not before `until`.
typedef struct ds_cover {
  int job, machine;
  ds_instant from, until;
  ds_time work_before; // of the machine
} ds_cover;

// What each choice changes, and so is copied for it.
typedef struct ds_ending_level {
  int named, cover_count;
  ds_ending_machine machines[DS_BACKWARD_MACHINES];
  ds_cover covers[DS_MAX_COVERS];
  ds_differences times;
} ds_ending_level;

typedef struct ds_ending {
  const ds_backward_shop *shop;
  ds_counts *counts;               // of its thread
  ds_ending_level *levels, *level; // all, and the present one
  ds_named_operation operations[DS_MAX_NAMED];
  ds_ending_job *jobs;
  int last_job;
  ds_members remaining; // its machines at the cut
  ds_time cut;
} ds_ending;

// The caller checks the arena.
ds_ending ds_ending_make(const ds_backward_shop *shop, ds_counts *counts, ds_arena *arena);

// Begins afresh, for a threshold of at least β. This and the choices return false if they see that
// no dense schedule fits; the ending is then good only for ds_ending_pop or a new beginning.
bool ds_ending_begin(ds_ending *ending, int job, ds_members remaining, ds_time threshold);

// False if one more level and choice might not fit.
bool ds_ending_has_room(const ds_ending *ending);

// Makes another ending of the same shop begin as this one was at one of its levels.
void ds_ending_copy(ds_ending *copy, const ds_ending *ending, const ds_ending_level *level);

// Choices are made on a copy of the level, and dropped with it.
void ds_ending_push(ds_ending *ending);
void ds_ending_pop(ds_ending *ending);

// The job's operation is the last of the machine's prefix that is not late, and joins the suffix.
bool ds_ending_extend(ds_ending *ending, int machine, int job);

// The job's operation on an open machine is late.
bool ds_ending_postpone(ds_ending *ending, int machine, int job);

// The last moment of what is left to cover exists, and the job then runs on this machine.
bool ds_ending_cover(ds_ending *ending, int cover, int machine);

// The named operations of an ending without a flaw, at their earliest.
void ds_ending_timetable(const ds_ending *ending, ds_timetable *timetable);

static inline ds_instant ds_named_end(const ds_named_operation *operation) {
  return ds_instant_plus(operation->start, operation->duration);
}

// A job in a set of jobs: the number of its first named operation. 0 if it has none.
static inline ds_members ds_job_mark(const ds_ending *ending, int job) {
  return ending->jobs[job].named & -ending->jobs[job].named;
}

// The most that a job can have run by then. A machine on which it has yet to start was idle for no
// longer.
static inline ds_time ds_most_work_by(const ds_ending *ending, int job, ds_instant instant) {
  ds_time work = ending->jobs[job].unnamed_work;
  DS_EACH_MEMBER (number, ending->jobs[job].named) {
    const ds_named_operation *operation = &ending->operations[number];
    const ds_time since = ds_most_between(&ending->level->times, operation->start, instant);
    work += DS_MAX(0, DS_MIN(since, operation->duration));
  }
  return work;
}

// A floating operation, and those of its machine that must follow it.
static inline ds_members ds_floating_from(const ds_ending *ending, size_t number) {
  const ds_named_operation *operation = &ending->operations[number];
  ds_members later = ds_member(number);
  DS_EACH_MEMBER (other, ending->level->machines[operation->machine].floating ^ later)
    later |= (ds_members)ds_must_precede(&ending->level->times, ds_named_end(operation),
                                         ending->operations[other].start)
             << other;
  return later;
}

// The work of a machine's prefix without some of its floating operations.
static inline ds_time ds_prefix_work_without(const ds_ending *ending, const ds_ending_machine *of,
                                             ds_members floating) {
  ds_time work = of->prefix_work;
  DS_EACH_MEMBER (number, floating)
    work -= ending->operations[number].duration;
  return work;
}

// NULL if the operation is not named.
static inline const ds_named_operation *ds_ending_find(const ds_ending *ending, int job,
                                                       int machine) {
  const ds_ending_machine *of = &ending->level->machines[machine];
  const ds_members found = ending->jobs[job].named & (of->suffix | of->floating);
  return found ? &ending->operations[ds_first_member(found)] : NULL;
}

// The named operations of a lower number that this one could overlap, but must not.
static inline ds_members ds_ending_rivals(const ds_ending *ending, int number) {
  const ds_named_operation *operation = &ending->operations[number];
  const ds_members floating = ending->level->machines[operation->machine].floating;
  return (ending->jobs[operation->job].named | (ds_has_member(floating, number) ? floating : 0)) &
         (ds_member(number) - 1);
}
