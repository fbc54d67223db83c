#include "cli/formats.h"
#include "core/input/read.h"
#include "core/output.h"
#include "results/chart/gantt.h"
#include "results/store/store.h"

static const cli_option options[] = {
    CLI_PICTURE_FORMAT,
    {.name = "steps", .help = "show the transformation step by step"},
    {"instance", CLI_INTEGER, "K", "draw the K-th witness of the file", "1", 1, INT32_MAX},
    CLI_OUT("write the chart to this file"),
    CLI_QUIET,
    {0},
};

// The output of `transform` and `hunt` holds its witnesses under keys.
static const json_t *witness_within(const json_t *object) {
  static const char *const keys[] = {"before", "best"};
  for (size_t k = 0; k < DS_COUNT(keys) && !json_object_get(object, "durations"); k++)
    if (json_is_object(json_object_get(object, keys[k])))
      return json_object_get(object, keys[k]);
  return object;
}

static ds_status take_witness(const cli_call *call, const json_t *objects, ds_witness *witness,
                              ds_error *error) {
  const size_t number = cli_integer(call, "instance"), count = json_array_size(objects);
  if (number > count)
    return DS_FAIL(error, DS_BAD_INPUT, "there is no witness %zu; the file holds %zu", number,
                   count);
  DS_TRY(ds_witness_from_json(witness_within(json_array_get(objects, number - 1)), witness, error));
  if (!witness->has_dense && (!witness->has_optimal || cli_given(call, "steps")))
    return DS_FAIL(error, DS_BAD_INPUT,
                   "the witness has no 'starts'; `denseshop analyze FILE --json` makes them");
  DS_TRY(ds_witness_check(witness, error));
  if (count > 1 && !cli_given(call, "instance") && !cli_given(call, "quiet"))
    fprintf(stderr, "Drawing the first of %zu witnesses; --instance K picks another.\n", count);
  return DS_OK;
}

static ds_status read_witness(const cli_call *call, ds_witness *witness, ds_error *error) {
  const char *path = call->operands[0];
  if (ds_is_store(path))
    return DS_FAIL(error, DS_BAD_INPUT,
                   "%s is a result set; to draw its top record, run "
                   "`denseshop query FILE --format json --limit 1 | denseshop draw -`",
                   path);
  json_auto_t *objects = NULL;
  DS_TRY(ds_read_objects(path, &objects, error));
  const ds_status status = take_witness(call, objects, witness, error);
  if (status != DS_OK)
    ds_error_locate(error, "%s", path);
  return status;
}

static ds_status run(cli_call *call, ds_error *error) {
  const ds_pen *pen = NULL;
  DS_SCOPED(ds_witness) witness = {0};
  DS_SCOPED(ds_chart) chart = {0};
  DS_SCOPED(ds_output) out = {0};
  DS_TRY(cli_choose_pen(call, &pen, error));
  DS_TRY(cli_protect_input(call, error));
  DS_TRY(read_witness(call, &witness, error));
  chart.title = witness.name;
  ds_gantt_axis(&chart, &witness);
  if (cli_given(call, "steps"))
    DS_TRY(ds_gantt_transformation(&chart, &witness, true, error));
  else
    ds_gantt_witness(&chart, &witness);
  DS_TRY(ds_output_open(&out, cli_text(call, "out"), error));
  DS_TRY(ds_chart_write(&chart, pen, out.file, error));
  if (ds_witness_verdict(&witness) == DS_COUNTEREXAMPLE)
    call->exit_code = CLI_EXIT_COUNTEREXAMPLE;
  return ds_output_commit(&out, error);
}

const cli_command cli_draw_command = {
    .name = "draw",
    .group = CLI_RESULTS,
    .operands = "WITNESS",
    .summary = "Draw a witness as a Gantt chart in SVG or TikZ",
    .example = "denseshop draw witness.json --out chart.svg",
    .options = options,
    .run = run,
};
