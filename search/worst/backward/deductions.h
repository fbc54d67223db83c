// What follows from an ending without a choice.
#pragma once

#include "search/worst/backward/ending.h"

// Tightens the times and drops the covers that are done. False if no dense schedule fits.
bool ds_ending_deduce(ds_ending *ending);

// The machines on which the job could run in the last moment that it has yet to cover.
ds_members ds_cover_machines(const ds_ending *ending, const ds_cover *cover);

// False if the machine's prefix cannot end with this job.
bool ds_may_end_prefix(const ds_ending *ending, int machine, int job);

// False if some job has more work in the prefixes than fits before they end.
// It takes a machine that is not open to have no late operation in its prefix.
bool ds_jobs_fit_prefixes(const ds_ending *ending);
