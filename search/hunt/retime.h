// The strategy `retime`: a walk over patterns, each judged by the best bound ratio that the
// retiming LP can give it. The best of a round becomes an instance with both schedules.
#pragma once

#include "search/hunt/state.h"

typedef struct ds_retime_search ds_retime_search;

ds_status ds_retime_new(ds_hunt *hunt, ds_arena *arena, ds_retime_search **result, ds_error *error);

ds_status ds_retime_round(ds_retime_search *search, ds_error *error);
