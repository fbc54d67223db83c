#include "results/set.h"

#include <stdlib.h>

const char *ds_method_name(ds_method method) {
  static const char *const names[DS_METHODS] = {"enumerate", "hunt", "sample", "files"};
  return names[method];
}

static void free_records(ds_record **records, size_t count) {
  for (size_t k = 0; k < count; k++)
    ds_record_free(records[k]);
  free(records);
}

void ds_result_set_release(ds_result_set *set) {
  free_records(set->records, set->record_count);
  free_records(set->reserve, set->reserve_count);
  ds_arena_release(&set->arena);
  *set = (ds_result_set){0};
}

bool ds_task_exhaustive(const ds_result_set *set, const ds_task *task) {
  return task->method == DS_ENUMERATE && task->complete && task->tally.unproved == 0 &&
         set->shards <= 1;
}
