// Joining result sets.
#pragma once

#include "results/set.h"

// Shards of one campaign become the result set that one run would have given. A shard given twice,
// from another campaign, unfinished or missing is DS_BAD_INPUT; `partial` allows the last two.
// Whole result sets of different campaigns are put side by side. The result is written to `out`,
// and replaces a file there only if it holds all the work in that file.
ds_status ds_merge(char *const *paths, size_t count, bool partial, const char *out,
                   ds_result_set *merged, ds_error *error);
