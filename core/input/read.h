// Instance and witness files, recognised by content. Failures are DS_BAD_INPUT with
// "file:line:column: cause".
#pragma once

#include "core/input/scanner.h"
#include "core/witness.h"

#include <jansson.h>

// The instances of one file, as named witnesses without schedules.
typedef struct ds_instances {
  ds_witness *items;
  size_t count, capacity;
  ds_error warning; // not empty if the file follows the rules but may well mean something else
} ds_instances;

// Gives at least one instance, each within the limits and with at least one operation.
ds_status ds_read_instances(const char *path, ds_instances *instances, ds_error *error);
void ds_instances_release(ds_instances *instances);

// The JSON objects of a file, as an array: one object, an array of them, or one a line. Numbers
// and keys are as ds_json_value gives them. A witness among them, or under `before`, `after`,
// `best` or `best_bound`, is within the limits; if it had fractions, its durations, starts and
// claimed times come multiplied to integers, with `scale` to match.
ds_status ds_read_objects(const char *path, json_t **objects, ds_error *error);

// Takes durations, name, scale and, where present, starts, optimal_starts, makespan_upper and
// optimum_lower from an object of ds_read_objects. The schedules are not checked.
ds_status ds_witness_from_json(const json_t *object, ds_witness *witness, ds_error *error);

// The same readers for text in memory.
ds_status ds_scan_instances(ds_scanner scanner, ds_instances *instances, ds_error *error);
ds_status ds_scan_objects(ds_scanner scanner, json_t **objects, ds_error *error);
