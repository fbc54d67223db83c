// The columns by which records are filtered, sorted and shown.
#pragma once

#include "results/set.h"

typedef enum ds_column_kind {
  DS_COUNTING,
  DS_FRACTION,
  DS_DECIMAL,
  DS_YES_OR_NO,
  DS_WORDS
} ds_column_kind;

// A text for DS_WORDS, and otherwise a number; yes is 1.
typedef struct ds_value {
  ds_ratio number;
  const char *text;
} ds_value;

typedef struct ds_column {
  const char *name;
  ds_column_kind kind;
  ds_value (*read)(const ds_record *record, const ds_task *task);
  const char *choices; // "one, two", if it has only a few texts
} ds_column;

// In any letter case; NULL if there is none.
const ds_column *ds_column_named(const char *name);

// The same, but an unknown name is DS_BAD_INPUT with a list of the known ones.
ds_status ds_column_find(const char *name, const ds_column **column, ds_error *error);

static inline ds_value ds_column_value(const ds_column *column, const ds_result_set *set,
                                       size_t index) {
  return column->read(set->records[index], &set->tasks[set->records[index]->task]);
}

int ds_value_compare(ds_value a, ds_value b);
