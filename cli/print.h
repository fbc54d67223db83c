// What commands share in printing.
#pragma once

#include "cli/command.h"
#include "core/witness.h"

#include <jansson.h>
#include <stdio.h>

// Prints an object as one line and drops the reference. NULL means that memory ran out.
ds_status cli_print_json(FILE *out, json_t *object, ds_error *error);

// Solves, checks and prints one instance of a file.
typedef ds_status cli_instance_action(cli_call *call, ds_witness *witness, FILE *out,
                                      ds_error *error);

// Reads every operand first, so that bad input prints nothing; then acts on each instance that
// --instance selects, writing to --out or standard output.
ds_status cli_each_instance(cli_call *call, cli_instance_action *action, ds_error *error);
