#include "results/recheck.h"

#include <inttypes.h>

static ds_status recheck_witness(const ds_witness *stored, ds_error *error) {
  if (!stored->has_dense || !stored->has_optimal)
    return DS_FAIL(error, DS_REJECTED, "a schedule is missing");
  ds_witness derived = *stored;
  DS_TRY(ds_witness_check(&derived, error));
  const struct {
    const char *name;
    int64_t stored, derived;
  } claims[] = {{"makespan", stored->makespan, derived.makespan},
                {"optimum", stored->optimum, derived.optimum},
                {"bound", stored->bound, derived.bound},
                {"optimum_lower", stored->optimum_lower, derived.optimum_lower},
                {"gaps", stored->gaps, derived.gaps},
                {"last_job", stored->last_job + INT64_C(1), derived.last_job + 1},
                {"skips_machine", stored->skips_machine, derived.skips_machine}};
  for (size_t k = 0; k < DS_COUNT(claims); k++)
    if (claims[k].stored != claims[k].derived)
      return DS_FAIL(error, DS_REJECTED,
                     "%s is stored as %" PRId64 ", but the schedules give %" PRId64, claims[k].name,
                     claims[k].stored, claims[k].derived);
  return DS_OK;
}

ds_status ds_recheck_record(const ds_result_set *set, size_t index, ds_error *error) {
  const ds_status status = recheck_witness(&set->records[index]->witness, error);
  if (status != DS_OK)
    ds_error_locate(error, "record %zu", index + 1);
  return status;
}
