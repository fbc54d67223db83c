// The numbers of one instance or schedule as a reader meets them, and their scaling to integers.
#pragma once

#include "core/input/scanner.h"
#include "core/witness.h"

typedef struct ds_entry {
  ds_ratio value; // DS_ABSENT over 1 for a start that is null
  ds_token token;
} ds_entry;

// A matrix can be emptied by ds_matrix_clear and filled again.
typedef struct ds_matrix {
  ds_entry *entries;
  size_t count, capacity;
  int rows, columns; // of the finished rows
} ds_matrix;

// Both refuse what would pass the limit on machines or jobs. A token of size 0 is the number 0.
ds_status ds_matrix_add(ds_matrix *matrix, const ds_scanner *scanner, ds_token token,
                        ds_error *error);
// The row, which ended at `at`, must be as long as the first one.
ds_status ds_matrix_end_row(ds_matrix *matrix, const ds_scanner *scanner, const char *at,
                            ds_error *error);

// Raises the scale to the least multiple that makes every entry whole.
ds_status ds_matrix_widen_scale(const ds_matrix *matrix, const ds_scanner *scanner, int64_t *scale,
                                ds_error *error);

// Writes the entries times the scale; `limit` is DS_MAX_DURATION or DS_MAX_TIME.
ds_status ds_matrix_scale(const ds_matrix *matrix, const ds_scanner *scanner, int64_t scale,
                          ds_time limit, ds_time *times, ds_error *error);

// A new witness with these durations, at the least multiple of `scale` that makes them whole.
ds_status ds_matrix_instance(const ds_matrix *matrix, const ds_scanner *scanner, int64_t scale,
                             ds_witness *witness, ds_error *error);

// Refuses a mixture of decimal points and commas, and "1,250" where nothing shows that the mark is
// a decimal one. The separator of the cells says which mark is to be expected.
ds_status ds_matrix_check_marks(const ds_matrix *matrix, const ds_scanner *scanner, char separator,
                                ds_error *error);

void ds_matrix_clear(ds_matrix *matrix);
void ds_matrix_release(ds_matrix *matrix);
