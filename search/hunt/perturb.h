// The strategy `perturb`: a walk over durations and the orders of both schedules, judged by the
// true ratio. It is the plain method, and the one that polishes what the others find.
#pragma once

#include "search/hunt/state.h"

typedef struct ds_perturb_search ds_perturb_search;

// Check the arena before use.
ds_perturb_search *ds_perturb_new(ds_hunt *hunt, ds_arena *arena);

ds_status ds_perturb_round(ds_perturb_search *search, ds_error *error);
