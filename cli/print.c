#include "cli/print.h"

#include "core/arena.h"
#include "core/input/read.h"
#include "core/output.h"

ds_status cli_print_json(FILE *out, json_t *object, ds_error *error) {
  if (!object)
    return DS_NO_MEMORY(error);
  const int failed = json_dumpf(object, out, JSON_COMPACT | JSON_REAL_PRECISION(9));
  json_decref(object);
  fputc('\n', out);
  // A failed write is reported when the output is closed.
  return failed && !ferror(out) ? DS_NO_MEMORY(error) : DS_OK;
}

typedef struct input {
  ds_arena arena;
  ds_instances *files;
  int count;
} input;

static void input_release(input *in) {
  for (int k = 0; k < in->count; k++)
    ds_instances_release(&in->files[k]);
  ds_arena_release(&in->arena);
}

static ds_status read_operands(const cli_call *call, input *in, ds_error *error) {
  in->files = DS_NEW(&in->arena, ds_instances, call->operand_count);
  DS_TRY(ds_arena_check(&in->arena, error));
  const size_t only = cli_integer(call, "instance");
  for (int k = 0; k < call->operand_count; k++) {
    in->count++;
    DS_TRY(ds_read_instances(call->operands[k], &in->files[k], error));
    if (only > in->files[k].count)
      return DS_FAIL(error, DS_BAD_INPUT, "%s: there is no instance %zu; the file holds %zu",
                     call->operands[k], only, in->files[k].count);
  }
  return DS_OK;
}

ds_status cli_each_instance(cli_call *call, cli_instance_action *action, ds_error *error) {
  DS_SCOPED(input) in = {0};
  DS_SCOPED(ds_output) out = {0};
  DS_TRY(read_operands(call, &in, error));
  DS_TRY(ds_output_open(&out, cli_text(call, "out"), error));
  const size_t only = cli_integer(call, "instance");
  for (int k = 0; k < in.count; k++)
    for (size_t place = 0; place < in.files[k].count; place++)
      if (only == 0 || only == place + 1) {
        DS_TRY(action(call, &in.files[k].items[place], out.file, error));
        fflush(out.file);
      }
  return ds_output_commit(&out, error);
}
