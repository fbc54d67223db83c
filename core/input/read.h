// Instance and witness files, recognised by content. Failures are DS_BAD_INPUT with
// "file:line:column: cause".
#pragma once

#include "core/witness.h"

#include <jansson.h>

// The instances of one file, as named witnesses without schedules.
typedef struct ds_instances {
  ds_witness *items;
  size_t count, capacity;
} ds_instances;

// Gives at least one instance, each within the limits and with at least one operation.
ds_status ds_read_instances(const char *path, ds_instances *instances, ds_error *error);
void ds_instances_release(ds_instances *instances);

// The JSON objects of a file, as an array: one object, an array of them, or one a line.
ds_status ds_read_objects(const char *path, json_t **objects, ds_error *error);

// Takes durations, name, scale and, where present, starts, optimal_starts, makespan_upper and
// optimum_lower from an object of ds_read_objects. The schedules are not checked.
ds_status ds_witness_from_json(const json_t *object, ds_witness *witness, ds_error *error);
