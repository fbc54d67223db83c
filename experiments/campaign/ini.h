// The syntax of campaign files.
#pragma once

#include "experiments/campaign/section.h"

// Each section with its method and the defaults that apply to it. All of it lives in the arena.
ds_status ds_read_sections(const char *file, const char *text, ds_arena *arena,
                           ds_section **sections, size_t *count, ds_error *error);

ds_status ds_section_method(const ds_section *section, ds_method *method, ds_error *error);
