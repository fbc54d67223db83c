// The flaws of an ending: what is wrong with it when all its times are at their earliest. The
// options of a flaw divide the dense schedules that fit the ending among them.
//
// An ending without a flaw is dense as far as it goes, and needs no machine to be idle in its
// prefix. So any way to order the prefixes without a pause or a clash completes it.
#pragma once

#include "search/worst/backward/ending.h"

typedef enum ds_flaw_kind {
  DS_NO_FLAW,
  DS_UNCOVERED_PAUSE, // options: the machine on which the job runs, or DS_COVER_DONE
  DS_IDLE_PREFIX,     // options: the job that ends the prefix
  DS_OVERLAP,         // options: the operation that comes first
  DS_OPEN_MACHINE     // never chosen, but see ending_search.c; options: the next late job
} ds_flaw_kind;

#define DS_COVER_DONE (-1)

typedef struct ds_flaw {
  ds_flaw_kind kind;
  int machine;
  int cover;      // of an uncovered pause
  int one, other; // the operations of an overlap
  int count;      // of the options
} ds_flaw;

typedef struct ds_flaw_preferences {
  const uint32_t *dead_ends; // by machine: a weight for those met lately
  const bool *allowed_jobs;  // to end a prefix; NULL allows all, and only then is nothing lost
} ds_flaw_preferences;

// The flaw that is likely to refute the ending soonest.
ds_flaw ds_choose_flaw(const ds_ending *ending, ds_flaw_preferences preferences);

// Writes the options, and returns their number. They are at most the jobs and two more.
int ds_flaw_options(const ds_ending *ending, const ds_flaw *flaw, const bool *allowed_jobs,
                    int16_t *options);

// False if no dense schedule is left.
bool ds_take_option(ds_ending *ending, const ds_flaw *flaw, int option);

// How far the ending is from having no flaw: idle time that is yet to be accounted for.
ds_time ds_flaw_total(const ds_ending *ending);
