// The worst cases of a result set by machines, jobs and gap count, and what is known of each.
#pragma once

#include "core/certificate/certificate.h"
#include "results/set.h"

typedef struct ds_summary_options {
  bool any_jobs;            // one entry for all numbers of jobs
  int top_class;            // 0, or at least 2: this many gaps and more form one class
  const ds_theorem *proofs; // of checked certificates
  size_t proof_count;
} ds_summary_options;

// In rising order of news.
typedef enum ds_standing {
  DS_BELOW_LIMIT,
  DS_TIGHT,
  DS_BOUND_ABOVE_LIMIT, // the bound ratio is, and the ratio is not
  DS_ABOVE_LIMIT,
} ds_standing;

typedef struct ds_entry {
  int machines, jobs, gaps; // jobs is 0 with any_jobs; gaps is the class
  const ds_record *worst;   // the highest ratio; of equals, the one with the fewest jobs
  const ds_record *worst_bound;
  ds_ratio limit;
  ds_standing standing;
  // The largest finished enumeration whose own worst is this ratio, or NULL. No instance in its
  // range is worse with a gap count of this class.
  const ds_task *exhausted;
  ds_ratio proved_upper; // zeroed without a proof
} ds_entry;

typedef struct ds_summary {
  const ds_result_set *set; // the entries point into it
  ds_summary_options options;
  ds_entry *entries; // by machines, jobs and gaps
  size_t count, capacity;
  ds_standing standing; // the highest
} ds_summary;

// Rechecks every record, in time linear in the size of the set. DS_REJECTED for a false record, or
// one that contradicts a proof.
ds_status ds_summarize(const ds_result_set *set, const ds_summary_options *options,
                       ds_summary *summary, ds_error *error);
void ds_summary_release(ds_summary *summary);

// The same records and proofs with any_jobs, at no cost for a second recheck.
ds_status ds_summary_by_machines(const ds_summary *checked, int top_class, ds_summary *summary,
                                 ds_error *error);

// Whether the theorem is about the instances of some entry.
bool ds_summary_bounded_by(const ds_summary *summary, const ds_theorem *proof);

static inline ds_ratio ds_entry_ratio(const ds_entry *entry) {
  return ds_witness_ratio(&entry->worst->witness);
}

static inline ds_ratio ds_entry_bound_ratio(const ds_entry *entry) {
  return ds_witness_bound_ratio(&entry->worst_bound->witness);
}

// True if the ratio meets a proved bound, and so is the worst for all real durations.
static inline bool ds_entry_proved(const ds_entry *entry) {
  return entry->proved_upper.den &&
         ds_ratio_compare(ds_entry_ratio(entry), entry->proved_upper) == 0;
}
