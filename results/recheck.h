// A file can hold anything, so a stored record is rechecked before a number of it is shown.
#pragma once

#include "results/set.h"

// Runs the independent checker on both schedules of the set's record with this index, and holds the
// stored numbers against what it derives. DS_REJECTED names the record and the fault.
ds_status ds_recheck_record(const ds_result_set *set, size_t index, ds_error *error);
