// The readers of the instance formats, for read.c.
#pragma once

#include "core/input/matrix.h"
#include "core/input/read.h"

// One pass over a file.
typedef struct ds_reading {
  ds_scanner scanner;
  ds_matrix durations;
  ds_instances *instances; // NULL in the first pass, which only looks for faults
  ds_error *warning;
} ds_reading;

// Hands over an instance and leaves the witness empty.
ds_status ds_reading_keep(ds_reading *reading, ds_witness *witness, ds_error *error);

// Hands over `durations` as an instance, and clears them for the next.
ds_status ds_reading_finish(ds_reading *reading, ds_error *error);

// Reads the given numbers of rows and columns into an empty matrix.
ds_status ds_read_block(ds_scanner *scanner, char separator, int rows, int columns,
                        ds_matrix *matrix, ds_error *error);

bool ds_is_json(ds_scanner scanner);
ds_status ds_read_json_instances(ds_reading *reading, ds_error *error);

bool ds_is_minizinc(ds_scanner scanner);
ds_status ds_read_minizinc(ds_reading *reading, ds_error *error);

bool ds_is_taillard(ds_scanner scanner);
ds_status ds_read_taillard(ds_reading *reading, ds_error *error);

// What separates the cells of the remaining formats: ';', ',', a tab, or ' ' for any blanks.
char ds_find_separator(ds_scanner scanner);

// "n m" and n rows.
bool ds_is_plain(ds_scanner scanner, char separator);
ds_status ds_read_plain(ds_reading *reading, char separator, ds_error *error);

// A bare matrix or a spreadsheet's table.
ds_status ds_read_table(ds_reading *reading, char separator, ds_error *error);
