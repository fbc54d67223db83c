#include "search/worst/forward/scout.h"

static ds_forward_tuning tuning_of(const ds_instance *instance, int round) {
  ds_forward_tuning tuning = ds_forward_tuning_for(instance);
  tuning.patience = round == 0 ? 0 : (ds_bound(instance) << round) / 1000;
  tuning.visits = (uint64_t)256 << round;
  return tuning;
}

ds_status ds_scout_run(ds_scout *scout, int rounds, uint64_t until, ds_error *error) {
  ds_longest *longest = scout->longest;
  for (; scout->round < rounds; scout->round++) {
    if (!scout->forward.longest)
      DS_TRY(ds_forward_init(&scout->forward, longest,
                             tuning_of(&longest->witness->instance, scout->round), error));
    if (!ds_forward_refute(&scout->forward, 0, until))
      break;
    ds_scout_release(scout);
  }
  return DS_OK;
}

void ds_scout_release(ds_scout *scout) {
  ds_forward_release(&scout->forward);
  scout->forward = (ds_forward){0};
}
