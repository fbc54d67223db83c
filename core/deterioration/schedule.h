// Schedules of deteriorating jobs. Algorithms give a sequence of the operations, in which each
// starts once those before it on its job and its machine are done; start times follow from it.
#pragma once

#include "core/deterioration/instance.h"

// A zeroed schedule is none.
typedef struct ds_vt_schedule {
  int *sequence, length;
  int *machine_of; // for each job, on parallel machines
  mpq_ptr starts;  // by cell, 0 where there is no operation; NULL while it is only a sequence
  mpq_ptr value;   // of the objective; set by the checker
  ds_rationals pool;
} ds_vt_schedule;

// An empty sequence with room for every operation.
ds_status ds_vt_schedule_init(ds_vt_schedule *schedule, const ds_vt_instance *instance,
                              ds_error *error);
void ds_vt_schedule_release(ds_vt_schedule *schedule);

// Appends the operation of a cell, if there is one.
static inline void ds_vt_append(ds_vt_schedule *schedule, const ds_vt_instance *instance,
                                int cell) {
  if (ds_vt_exists(instance, cell))
    schedule->sequence[schedule->length++] = cell;
}

static inline int ds_vt_machine(const ds_vt_instance *instance, const ds_vt_schedule *schedule,
                                int cell) {
  return instance->shop == DS_VT_PARALLEL ? schedule->machine_of[cell] : cell % instance->columns;
}

// Sets the starts from the sequence. Their digits grow with the square of the number of jobs, and
// past 512 MiB they are refused as DS_BAD_INPUT.
ds_status ds_vt_set_starts(ds_vt_schedule *schedule, const ds_vt_instance *instance,
                           ds_error *error);

// Sets the sequence from the starts.
void ds_vt_set_sequence(ds_vt_schedule *schedule, const ds_vt_instance *instance);

// Gives each job of a sequence on parallel machines the one that falls free first.
ds_status ds_vt_set_machines(ds_vt_schedule *schedule, const ds_vt_instance *instance,
                             ds_error *error);
