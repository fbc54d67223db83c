// Branch and bound over active schedules, built from left to right. It allocates nothing and needs
// no preparation, which makes it the fastest engine for the tiny instances of an enumeration.
#pragma once

#include "search/optimum/incumbent.h"

#define DS_ACTIVE_CELLS 64

// Improves `best`, and proves it if `nodes` nodes suffice. For at most DS_ACTIVE_CELLS cells.
void ds_search_active(ds_incumbent *best, uint64_t nodes);
