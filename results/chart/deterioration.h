// Schedules of deteriorating jobs on a logarithmic time axis, where an operation has the same
// width whenever it starts.
#pragma once

#include "core/deterioration/witness.h"
#include "results/chart/chart.h"

// Sets the axis and adds a panel for each schedule of a checked witness with start times.
void ds_gantt_deterioration(ds_chart *chart, const ds_vt_witness *witness);
