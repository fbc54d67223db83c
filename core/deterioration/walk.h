// The start times of a long schedule, a few at a time: together they can fill gigabytes. The
// sequence must have passed ds_vt_check_sequence.
#pragma once

#include "core/deterioration/schedule.h"

#define DS_VT_MAX_WALKED_JOBS 200000

typedef void ds_vt_start_taker(void *context, int cell, mpq_srcptr start);

// Gives `take` the operations of one machine in order.
ds_status ds_vt_walk_machine(const ds_vt_instance *instance, const ds_vt_schedule *schedule,
                             int machine, ds_vt_start_taker *take, void *context, ds_error *error);

// Writes the starts as a JSON array with a row for each job.
ds_status ds_vt_write_starts(FILE *out, const ds_vt_instance *instance,
                             const ds_vt_schedule *schedule, ds_error *error);
