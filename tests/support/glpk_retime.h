// The retiming LP in GLPK: the oracle for the hunt's own simplex.
#pragma once

#include "lp/retime.h"

typedef struct glpk_cost {
  double loading, solving; // CPU seconds
} glpk_cost;

// The optimal value, or NAN. Adds to the cost.
double glpk_retime(const ds_retime_problem *problem, int lines, glpk_cost *cost);
