// A result set as one HTML page, which runs no script and loads nothing.
#pragma once

#include "results/summary.h"

#include <stdio.h>

typedef struct ds_report {
  const ds_result_set *set;
  const char *path;  // of its file, for the commands that the page shows
  ds_summary shapes; // by machines, jobs and gap count
  ds_summary leads;  // by machines and gap class; the page shows the witness of each
} ds_report;

// Rechecks every record, as ds_summarize does. The report points into its arguments.
ds_status ds_report_init(ds_report *report, const ds_result_set *set, const char *path,
                         const ds_theorem *proofs, size_t proof_count, ds_error *error);
ds_status ds_report_write(const ds_report *report, FILE *out, ds_error *error);
void ds_report_release(ds_report *report);
