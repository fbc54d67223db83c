// What the commands for deteriorating jobs share.
#pragma once

#include "cli/print.h"
#include "core/deterioration/witness.h"

typedef ds_status cli_vt_filter(const ds_vt_instance *instance, ds_error *error);
typedef ds_status cli_vt_action(cli_call *call, ds_vt_witness *witness, FILE *out, ds_error *error);

// Reads the operand and passes its instances through the filter, so that bad input prints
// nothing; then acts on each that --instance selects, writing to --out or standard output.
ds_status cli_each_vt_instance(cli_call *call, cli_vt_filter *filter, cli_vt_action *action,
                               ds_error *error);

// Says on standard error that a checked witness is a counterexample, if so, and sets the exit code.
void cli_announce_vt(cli_call *call, const ds_vt_witness *witness);

// A line such as "flow shop, 4 jobs, 2 machines, cmax".
void cli_print_vt_shape(FILE *out, const ds_vt_instance *instance);

// A line with a label, the exact number, its rounded value where that helps, and a remark.
void cli_print_vt_value(FILE *out, const char *label, mpq_srcptr value, const char *remark);

// The lines on the optimum of a checked witness.
void cli_print_vt_optimum(FILE *out, const ds_vt_witness *witness);

// A line for each machine, with its jobs in order and any start times.
void cli_print_vt_schedule(FILE *out, const char *heading, const ds_vt_instance *instance,
                           const ds_vt_schedule *schedule);
