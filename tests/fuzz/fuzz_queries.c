#include "fuzzing.h"

#include "results/query/query.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  DS_SCOPED(ds_bytes) list = {0};
  DS_SCOPED(ds_query) query = {0};
  ds_error error;
  ds_bytes_append(&list, data, size);
  if (strchr(list.data, '\n')) // messages quote the option as it was typed
    return 0;
  succeeded(ds_query_where(&query, list.data, &error), &error);
  succeeded(ds_query_sort(&query, list.data, &error), &error);
  succeeded(ds_query_columns(&query, list.data, &error), &error);
  for (int k = 0; k < query.condition_count; k++)
    assert(query.conditions[k].column);
  return 0;
}
