#include "support/glpk_retime.h"

#include <glpk.h>
#include <math.h>
#include <time.h>

static void add_slice(glp_prob *lp, ds_lines busy, int lines) {
  int rows[DS_MAX_LINES + 1], count = 0;
  double ones[DS_MAX_LINES + 1];
  for (int line = 0; line < lines; line++)
    if (busy >> line & 1) {
      rows[++count] = line + 1;
      ones[count] = 1;
    }
  const int column = glp_add_cols(lp, 1);
  glp_set_col_bnds(lp, column, GLP_LO, 0, 0);
  glp_set_obj_coef(lp, column, 1);
  glp_set_mat_col(lp, column, count, rows, ones);
}

double glpk_retime(const ds_retime_problem *problem, int lines, glpk_cost *cost) {
  const clock_t begin = clock();
  glp_prob *lp = glp_create_prob();
  glp_set_obj_dir(lp, GLP_MAX);
  glp_add_rows(lp, lines);
  for (int line = 0; line < lines; line++)
    glp_set_row_bnds(lp, line + 1, GLP_UP, 0, problem->capacity[line]);
  for (int slice = 0; slice < problem->slices; slice++)
    add_slice(lp, problem->busy[slice], lines);
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  const clock_t start = clock();
  const bool solved = glp_simplex(lp, &options) == 0 && glp_get_status(lp) == GLP_OPT;
  cost->loading += (double)(start - begin) / CLOCKS_PER_SEC;
  cost->solving += (double)(clock() - start) / CLOCKS_PER_SEC;
  const double value = solved ? glp_get_obj_val(lp) : NAN;
  glp_delete_prob(lp);
  return value;
}
