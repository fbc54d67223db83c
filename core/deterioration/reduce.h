// The paper's reductions, with the side conditions that it leaves out. Each takes a checked source
// problem; DS_BAD_INPUT names a side condition that it does not meet.
#pragma once

#include "core/deterioration/source.h"
#include "core/deterioration/witness.h"

// Theorem 1: a 4-Product problem that is a yes exactly when the matching problem is. A solution is
// carried over.
ds_status ds_vt_reduce_matching(const ds_vt_source *matching, ds_vt_source *product,
                                ds_error *error);

// Theorems 2 to 8: an instance whose optimum is at most the threshold exactly when the source is a
// yes. A solution becomes witness->best, a checked schedule that meets the threshold.
ds_status ds_vt_reduce(int theorem, const ds_vt_source *source, ds_vt_witness *witness,
                       mpq_ptr threshold, ds_error *error);
