// Source problems as JSON.
#pragma once

#include "core/deterioration/source.h"

#include <jansson.h>

// The one source problem of a file, checked. Failures are DS_BAD_INPUT with
// "file:line:column: cause".
ds_status ds_vt_read_source(const char *path, ds_vt_source *source, ds_error *error);

// A 4-Product problem. A new reference, or NULL when memory runs out.
json_t *ds_vt_four_product_json(const ds_vt_source *source);
