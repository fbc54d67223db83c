// The retiming LP in GLPK, as an oracle and a baseline.
#pragma once

#include "lp/retime.h"

// The optimum. Adds to *seconds the processor time of GLPK's simplex alone, without the set-up.
double glpk_retime(const ds_retime_problem *problem, int lines, double *seconds);
