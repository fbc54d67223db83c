#include "results/text/grid.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define ROWS_OF_A_PAGE 40

typedef struct cell {
  int flags;
  const char *text;
} cell;

static int cell_width(cell c) {
  int width = ds_text_width(c.text);
  for (const char *at = c.text; c.flags & DS_CELL_PROSE && *at; at++)
    width -= *at == '$';
  return width;
}

void ds_grid_add(ds_grid *grid, int flags, const char *format, ...) {
  char *text = NULL;
  va_list arguments;
  va_start(arguments, format);
  const int size = vasprintf(&text, format, arguments);
  va_end(arguments);
  if (size < 0) {
    grid->cells.failed = true;
    return;
  }
  const size_t column = grid->columns ? grid->count % grid->columns : grid->count;
  assert(column < DS_GRID_COLUMNS);
  if (grid->columns == 0)
    grid->alignments[column] = flags & DS_CELL_RIGHT;
  const int width = cell_width((cell){flags, text});
  grid->widths[column] = DS_MAX(grid->widths[column], width);
  grid->count++;
  ds_bytes_append(&grid->cells, &(char){(char)flags}, 1);
  ds_bytes_append(&grid->cells, text, size + 1);
  free(text);
}

void ds_grid_end_headings(ds_grid *grid) {
  grid->columns = (int)grid->count;
}

static cell next_cell(const char **at) {
  const cell c = {**at, *at + 1};
  *at = c.text + strlen(c.text) + 1;
  return c;
}

static void write_content(FILE *out, ds_markup markup, cell c) {
  static const char *const strong[DS_HTML + 1][2] = {
      [DS_MARKDOWN] = {"**", "**"}, [DS_LATEX] = {"\\textbf{", "}"}};
  const bool wrapped = c.flags & (DS_CELL_STRONG | DS_CELL_ALARM) && strong[markup][0] && *c.text;
  if (wrapped)
    fputs(strong[markup][0], out);
  (c.flags & DS_CELL_PROSE ? ds_write_prose : ds_write_text)(out, markup, c.text);
  if (wrapped)
    fputs(strong[markup][1], out);
}

// Spaces are held back until text follows, so that no line ends in one.
static void write_plain_row(const ds_grid *grid, const char **at, FILE *out) {
  for (int column = 0, spaces = 0; column < grid->columns; column++) {
    const cell c = next_cell(at);
    const int room = grid->widths[column] - cell_width(c);
    spaces += grid->alignments[column] ? room : 0;
    for (; *c.text && spaces > 0; spaces--)
      putc_unlocked(' ', out);
    write_content(out, DS_PLAIN, c);
    spaces += 2 + (grid->alignments[column] ? 0 : room);
  }
  fputc('\n', out);
}

static void write_row(const ds_grid *grid, ds_markup markup, const char **at, FILE *out) {
  static const struct {
    const char *before, *between, *after;
  } marks[] = {[DS_MARKDOWN] = {"| ", " | ", " |\n"},
               [DS_CSV] = {"", ",", "\n"},
               [DS_LATEX] = {"", " & ", " \\\\\n"}};
  if (markup == DS_PLAIN) {
    write_plain_row(grid, at, out);
    return;
  }
  for (int column = 0; column < grid->columns; column++) {
    fputs(column ? marks[markup].between : marks[markup].before, out);
    write_content(out, markup, next_cell(at));
  }
  fputs(marks[markup].after, out);
}

static void write_lines(const ds_grid *grid, ds_markup markup, FILE *out) {
  const char *at = grid->cells.data, *end = at + grid->cells.size;
  write_row(grid, markup, &at, out);
  if (markup == DS_MARKDOWN) {
    for (int column = 0; column < grid->columns; column++)
      fputs(grid->alignments[column] ? "|---:" : "|:---", out);
    fputs("|\n", out);
  }
  while (at < end && !ferror(out))
    write_row(grid, markup, &at, out);
}

static void write_latex(const ds_grid *grid, FILE *out) {
  const char *at = NULL, *end = grid->cells.data + grid->cells.size;
  do {
    fputs(at ? "\n\\begin{tabular}{" : "\\begin{tabular}{", out);
    for (int column = 0; column < grid->columns; column++)
      fputc(grid->alignments[column] ? 'r' : 'l', out);
    fputs("}\n\\hline\n", out);
    const char *headings = grid->cells.data;
    write_row(grid, DS_LATEX, &headings, out);
    at = at ? at : headings;
    for (int row = 0; row < ROWS_OF_A_PAGE && at < end; row++) {
      if (row == 0 || *at & DS_CELL_RULE)
        fputs("\\hline\n", out);
      write_row(grid, DS_LATEX, &at, out);
    }
    fputs("\\hline\n\\end{tabular}\n", out);
  } while (at < end);
}

static void write_html_row(const ds_grid *grid, const char *tag, const char **at, FILE *out) {
  fputs(**at & DS_CELL_RULE ? "<tr class=\"rule\">" : "<tr>", out);
  for (int column = 0; column < grid->columns; column++) {
    const cell c = next_cell(at);
    fprintf(out, "<%s class=\"%s%s%s\">", tag, grid->alignments[column] ? "right" : "left",
            c.flags & DS_CELL_STRONG ? " strong" : "", c.flags & DS_CELL_ALARM ? " alarm" : "");
    write_content(out, DS_HTML, c);
    fprintf(out, "</%s>", tag);
  }
  fputs("</tr>\n", out);
}

static void write_html(const ds_grid *grid, FILE *out) {
  const char *at = grid->cells.data, *end = at + grid->cells.size;
  fputs("<div class=\"scroll\"><table>\n<thead>", out);
  write_html_row(grid, "th", &at, out);
  fputs("</thead><tbody>\n", out);
  while (at < end)
    write_html_row(grid, "td", &at, out);
  fputs("</tbody></table></div>\n", out);
}

ds_status ds_grid_write(const ds_grid *grid, ds_markup markup, FILE *out, ds_error *error) {
  DS_TRY(ds_bytes_check(&grid->cells, error));
  assert(grid->columns > 0 && grid->count % grid->columns == 0);
  if (markup == DS_LATEX)
    write_latex(grid, out);
  else if (markup == DS_HTML)
    write_html(grid, out);
  else
    write_lines(grid, markup, out);
  return DS_OK;
}

void ds_grid_release(ds_grid *grid) {
  ds_bytes_release(&grid->cells);
  *grid = (ds_grid){0};
}
