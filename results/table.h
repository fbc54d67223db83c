// The ratio table. Its text depends on the records and the tasks' ranges alone, so that published
// tables can be compared by diff.
#pragma once

#include "results/summary.h"
#include "results/text/markup.h"

// A row for each entry; or with any_jobs, except in CSV, a row for each number of machines and a
// column for each gap class. All but CSV come with their legend.
ds_status ds_table_write(const ds_summary *summary, ds_markup markup, FILE *out, ds_error *error);

// One entry, under the names of the CSV columns. NULL when memory runs out.
json_t *ds_table_json(const ds_summary *summary, const ds_entry *entry);

// The table by machines, jobs and gap count as plain text.
ds_status ds_table_print(const ds_result_set *set, FILE *out, ds_error *error);
