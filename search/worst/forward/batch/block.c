#include "search/worst/forward/batch/block.h"
#ifdef __x86_64__

static void set_entry(ds_time_table *table, int index, ds_time time) {
  table->low[index] = (uint8_t)time;
  table->high[index] = (uint8_t)(time >> 8);
}

DS_AVX2 static void init_line(ds_batch_line *line, ds_side side, int member, int partners) {
  ds_time durations[16] = {0};
  line->member = ds_repeated(1 << member);
  for (int partner = 0; partner < partners; partner++) {
    durations[partner] = ds_side_duration(side, member, partner);
    line->durations[partner] = ds_repeated((int)durations[partner]);
    set_entry(&line->by_member,
              (uint16_t)(DS_MEMBER_HASH_FACTOR << partner) >> DS_MEMBER_HASH_SHIFT,
              durations[partner]);
  }
  for (int group = 0; group < 4; group++)
    for (int set = 0; set < 16; set++) {
      ds_time sum = 0;
      DS_EACH_MEMBER (partner, set)
        sum += durations[4 * group + partner];
      set_entry(&line->sums[group], set, sum);
    }
}

DS_AVX2 void ds_batch_shop_init(ds_batch_shop *shop, const ds_instance *instance) {
  assert(ds_batch_fits(instance));
  const ds_partial empty = {.instance = *instance};
  *shop = (ds_batch_shop){.jobs = instance->jobs, .machines = instance->machines};
  for (int job = 0; job < shop->jobs; job++)
    init_line(&shop->lines[job], ds_job_side(&empty), job, shop->machines);
  for (int machine = 0; machine < shop->machines; machine++)
    init_line(&shop->lines[shop->jobs + machine], ds_machine_side(&empty), machine, shop->jobs);
  for (int cell = 0; cell < ds_cells(instance); cell++)
    shop->has_high_bytes |= instance->durations[cell] > UINT8_MAX;
}

#endif
