#include "search/hunt/hunt.h"

#include "search/hunt/perturb.h"
#include "search/hunt/unit.h"

uint64_t ds_hunt_unit_steps(const ds_hunt_settings *settings, uint64_t unit) {
  const uint64_t longest = 100000000 / (uint64_t)(settings->jobs * settings->machines + 20);
  return longest >> (6 - DS_MIN(unit / 4, 6));
}

ds_status ds_hunt_unit(const ds_hunt_settings *settings, uint64_t unit, uint64_t steps,
                       const ds_budget *budget, ds_harvest *harvest, ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  const int n = settings->jobs, m = settings->machines;
  ds_hunt hunt = {settings, budget, ds_random_stream(settings->seed, unit),
                  DS_NEW(&arena, ds_population, m), .unit_end = steps};
  DS_TRY(ds_arena_check(&arena, error));
  for (int gaps = 0; gaps < m; gaps++)
    ds_population_init(&hunt.populations[gaps], n, m, &arena);
  ds_unit_search *units = ds_unit_new(&hunt, &arena);
  ds_perturb_search *perturb = ds_perturb_new(&hunt, &arena);
  DS_TRY(ds_arena_check(&arena, error));
  for (int round = 0; hunt.steps < hunt.unit_end; round++) {
    hunt.gaps = settings->gaps == DS_ANY_GAPS ? (int)ds_hunt_magnitude(&hunt, m) - 1
                                              : DS_MIN(settings->gaps, m - 1);
    hunt.round_end = hunt.steps + 2000;
    if (settings->strategy == DS_STRATEGY_PERTURB ||
        (settings->strategy == DS_STRATEGY_ALL && round % 2))
      DS_TRY(ds_perturb_round(perturb, error));
    else
      DS_TRY(ds_unit_round(units, error));
    const ds_witness *best = ds_population_best(&hunt.populations[hunt.gaps], DS_BY_RATIO);
    if (best && settings->stop_at.num &&
        ds_ratio_compare(ds_witness_ratio(best), settings->stop_at) >= 0)
      break;
  }
  if (ds_budget_stopped(budget))
    return DS_FAIL(error, DS_LIMIT, "the hunt was stopped");
  harvest->tally.steps = hunt.steps;
  for (int gaps = 0; gaps < m; gaps++)
    for (ds_merit merit = 0; merit < DS_MERITS; merit++) {
      const ds_witness *best = ds_population_best(&hunt.populations[gaps], merit);
      if (best && (settings->gaps == DS_ANY_GAPS || gaps == settings->gaps))
        DS_TRY(ds_harvest_offer(harvest, best, ds_witness_size(best), error));
    }
  return DS_OK;
}
