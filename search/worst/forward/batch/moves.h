// How the partial schedules of a block grow.
#pragma once
#ifdef __x86_64__

#include "search/worst/forward/batch/block.h"

// The operations that could start now.
typedef struct ds_openings {
  ds_vector partners[DS_BATCH_LINES]; // by line
  ds_vector clash;                    // two of them share a line, so there is a choice
} ds_openings;

// Starts the operation of a job and a machine, each given as a set. A job without a machine passes,
// and a lane without a job stays as it is.
DS_AVX2 void ds_block_decide(const ds_batch_shop *shop, ds_block *block, ds_vector job,
                             ds_vector machine, ds_openings *openings);

// Sets the next decision of the lanes with a clash, and leaves the others without options. Each
// maximal matching of the openings follows from exactly one series of decisions.
DS_AVX2 void ds_block_find_options(const ds_batch_shop *shop, ds_block *block,
                                   const ds_openings *openings);

// From openings without a clash, makes forced moves until most lanes have one, or for some time.
// Returns the lanes in use, less those in which a job has passed over a machine that stays free.
DS_AVX2 ds_vector ds_block_make_forced_moves(const ds_batch_shop *shop, ds_block *block,
                                             ds_vector in_use, ds_openings *openings);

#endif
