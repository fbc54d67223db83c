// Deteriorating jobs as JSON. Each function returns a new reference, or NULL when memory runs out.
#pragma once

#include "core/deterioration/witness.h"

#include <jansson.h>

// A result is a string with a denominator, "3/1"; a number of an instance is plain, "3".
json_t *ds_vt_result_json(mpq_srcptr number);
json_t *ds_vt_numbers_json(mpq_srcptr numbers, int count);
json_t *ds_vt_number_json(mpq_srcptr number);

json_t *ds_vt_instance_json(const ds_vt_instance *instance);

// An object with `orders` and either `starts` or what else fixes the schedule.
json_t *ds_vt_schedule_json(const ds_vt_instance *instance, const ds_vt_schedule *schedule);

// The keys that a checked witness determines.
json_t *ds_vt_witness_json(const ds_vt_witness *witness);
