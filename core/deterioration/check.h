// The independent checker for deteriorating jobs. It works from the definitions, in exact
// rationals, and no algorithm calls it to steer. DS_REJECTED names the first fault.
#pragma once

#include "core/deterioration/schedule.h"

// Each operation has a start from 1 on, no two of a job or a machine overlap, and jobs keep to
// their routes. Sets the schedule's value.
ds_status ds_vt_check_starts(const ds_vt_instance *instance, ds_vt_schedule *schedule,
                             ds_error *error);

typedef struct ds_vt_chain {
  int last_job, gaps;
} ds_vt_chain;

// For feasible starts in an open shop: before each operation starts, its job or its machine is
// always busy. Finds the last job: of those that end last, the first with the fewest gaps.
ds_status ds_vt_check_dense(const ds_vt_instance *instance, const ds_vt_schedule *schedule,
                            ds_vt_chain *chain, ds_error *error);

// Checks a sequence and sets its value without forming the starts, in near-linear time. It knows
// one machine, and the makespan on two if jobs that go the same way keep one order and each machine
// sends all its jobs on before it takes any in. Another sequence is DS_BAD_INPUT.
ds_status ds_vt_check_sequence(const ds_vt_instance *instance, ds_vt_schedule *schedule,
                               ds_error *error);
