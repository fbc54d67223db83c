// What a command says about the result set that it made.
#pragma once

#include "cli/command.h"
#include "results/set.h"

// With --json an object for each task; otherwise the tasks in words and the ratio table. Announces
// what is above the limit, and sets the exit code unless a signal has. `path` may be NULL.
ds_status cli_print_outcome(cli_call *call, const ds_result_set *set, const char *path,
                            ds_error *error);
