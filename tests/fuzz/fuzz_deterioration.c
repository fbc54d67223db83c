#include "fuzzing.h"

#include "core/deterioration/read.h"
#include "core/deterioration/source_json.h"
#include "core/input/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  DS_SCOPED(memory_file) file = memory_file_of(data, size);
  DS_SCOPED(ds_vt_witnesses) instances = {0};
  DS_SCOPED(ds_vt_source) source = {0};
  json_auto_t *objects = NULL;
  ds_error error;
  if (succeeded(ds_vt_read_instances(file.path, &instances, &error), &error))
    assert(instances.count > 0);
  succeeded(ds_vt_read_source(file.path, &source, &error), &error);
  succeeded(ds_read_objects(file.path, &objects, &error), &error);
  for (size_t k = 0; k < json_array_size(objects); k++) {
    DS_SCOPED(ds_vt_witness) witness = {0};
    if (succeeded(ds_vt_witness_from_json(json_array_get(objects, k), &witness, &error), &error))
      succeeded(ds_vt_witness_check(&witness, &error), &error);
  }
  return 0;
}
