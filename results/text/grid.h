// Rows and columns of text, filled cell by cell and written in any markup.
#pragma once

#include "core/bytes.h"
#include "results/text/markup.h"

#define DS_GRID_COLUMNS 128

// Flags of a cell. A column is aligned as its heading is.
enum {
  DS_CELL_RIGHT = 1,
  DS_CELL_PROSE = 2, // for ds_write_prose
  DS_CELL_STRONG = 4,
  DS_CELL_ALARM = 8,
  DS_CELL_RULE = 16, // on the first cell of a row: a new group of rows starts
};

typedef struct ds_grid {
  int columns;    // 0 until the first row, the headings, has ended
  size_t count;   // of cells
  ds_bytes cells; // for each: its flags, its text and a zero
  int widths[DS_GRID_COLUMNS], alignments[DS_GRID_COLUMNS];
} ds_grid;

// A failure is remembered for ds_grid_write.
void ds_grid_add(ds_grid *grid, int flags, const char *format, ...) DS_PRINTF(3, 4);
void ds_grid_end_headings(ds_grid *grid);

// LaTeX needs no package, and comes as several tabulars where one would not fit a page.
ds_status ds_grid_write(const ds_grid *grid, ds_markup markup, FILE *out, ds_error *error);

void ds_grid_release(ds_grid *grid);
