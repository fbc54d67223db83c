#include "cli/arguments.h"

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#define COMMAND(name) extern const cli_command cli_##name##_command;
#include "commands.inc"
#undef COMMAND

const cli_command *const *cli_commands(void) {
  static const cli_command *const commands[] = {
#define COMMAND(name) &cli_##name##_command,
#include "commands.inc"
      NULL};
  return commands;
}

ds_status cli_find_command(int count, char **words, const cli_command **command, int *used,
                           ds_error *error) {
  for (const cli_command *const *known = cli_commands(); *known; known++) {
    const char *name = (*known)->name;
    const size_t first = strcspn(name, " ");
    *command = *known;
    *used = name[first] ? 2 : 1;
    if (count >= *used && strlen(words[0]) == first && strncmp(words[0], name, first) == 0 &&
        (*used == 1 || strcmp(words[1], name + first + 1) == 0))
      return DS_OK;
  }
  return DS_FAIL(error, DS_BAD_INPUT, "unknown command '%s'", words[0]);
}

static int find_row(const cli_command *command, const char *name, size_t length) {
  for (int row = 0; command->options[row].name; row++) {
    assert(row < CLI_MAX_OPTIONS);
    const char *known = command->options[row].name;
    if (strlen(known) == length && strncmp(known, name, length) == 0)
      return row;
  }
  return -1;
}

static int place_among(const char *choices, const char *word) {
  for (int place = 0;; place++) {
    const size_t length = strcspn(choices, "|");
    if (strlen(word) == length && strncmp(choices, word, length) == 0)
      return place;
    if (!choices[length])
      return -1;
    choices += length + 1;
  }
}

static ds_status check_value(const cli_option *option, const char *value, ds_error *error) {
  char *end = NULL;
  errno = 0;
  if (option->kind == CLI_INTEGER) {
    const int64_t number = strtoll(value, &end, 10);
    if (errno || end == value || *end || number < option->least || number > option->most)
      return DS_FAIL(error, DS_BAD_INPUT,
                     "--%s takes a whole number from %" PRId64 " to %" PRId64 ", not '%s'",
                     option->name, option->least, option->most, value);
  } else if (option->kind == CLI_SECONDS) {
    const double seconds = strtod(value, &end);
    if (*end || !(seconds > 0 && seconds < 1e12))
      return DS_FAIL(error, DS_BAD_INPUT, "--%s takes a positive number of seconds, not '%s'",
                     option->name, value);
  } else if (option->kind == CLI_CHOICE && place_among(option->value, value) < 0) {
    return DS_FAIL(error, DS_BAD_INPUT, "--%s takes %s, not '%s'", option->name, option->value,
                   value);
  }
  return DS_OK;
}

// Reads the option at words[*at], and moves past its value.
static ds_status parse_option(cli_call *call, int count, char **words, int *at, ds_error *error) {
  const char *word = words[*at], *name = word + strspn(word, "-");
  const size_t length = strcspn(name, "=");
  const int row = name == word + 2 ? find_row(call->command, name, length) : -1;
  if (row < 0)
    return DS_FAIL(error, DS_BAD_INPUT, "%s has no option '%s'", call->command->name, word);
  const cli_option *option = &call->command->options[row];
  const char *value = name[length] ? name + length + 1 : NULL;
  if (option->kind == CLI_FLAG && value)
    return DS_FAIL(error, DS_BAD_INPUT, "--%s takes no value", option->name);
  if (option->kind == CLI_FLAG)
    value = "true";
  else if (!value && *at + 1 < count && strncmp(words[*at + 1], "--", 2) != 0)
    value = words[++*at];
  if (!value || !*value)
    return DS_FAIL(error, DS_BAD_INPUT, "--%s needs a value: %s", option->name, option->value);
  if (call->values[row] && strcmp(call->values[row], value) != 0)
    return DS_FAIL(error, DS_BAD_INPUT, "--%s is given twice", option->name);
  call->values[row] = value;
  return check_value(option, value, error);
}

static ds_status check_operands(const cli_call *call, ds_error *error) {
  const cli_command *command = call->command;
  if (command->operands && call->operand_count == 0)
    return DS_FAIL(error, DS_BAD_INPUT, "%s needs %s", command->name, command->operands);
  const int most = !command->operands ? 0 : strstr(command->operands, "...") ? INT32_MAX : 1;
  if (call->operand_count > most)
    return DS_FAIL(error, DS_BAD_INPUT, "%s does not expect '%s'", command->name,
                   call->operands[most]);
  return DS_OK;
}

ds_status cli_parse(const cli_command *command, int count, char **words, cli_call *call,
                    ds_error *error) {
  *call = (cli_call){.command = command, .operands = words};
  bool options = true;
  for (int at = 0; at < count; at++) {
    if (options && strcmp(words[at], "--") == 0)
      options = false;
    else if (options && words[at][0] == '-' && words[at][1])
      DS_TRY(parse_option(call, count, words, &at, error));
    else
      words[call->operand_count++] = words[at];
  }
  return check_operands(call, error);
}

bool cli_given(const cli_call *call, const char *name) {
  const int row = find_row(call->command, name, strlen(name));
  return row >= 0 && call->values[row];
}

const char *cli_text(const cli_call *call, const char *name) {
  const int row = find_row(call->command, name, strlen(name));
  if (row < 0)
    return NULL;
  return call->values[row] ? call->values[row] : call->command->options[row].fallback;
}

int64_t cli_integer(const cli_call *call, const char *name) {
  const char *text = cli_text(call, name);
  return text ? strtoll(text, NULL, 10) : 0;
}

double cli_seconds(const cli_call *call, const char *name) {
  const char *text = cli_text(call, name);
  return text ? strtod(text, NULL) : 0;
}

int cli_choice(const cli_call *call, const char *name) {
  const char *text = cli_text(call, name);
  if (!text)
    return 0;
  return place_among(call->command->options[find_row(call->command, name, strlen(name))].value,
                     text);
}

int cli_threads(const cli_call *call) {
  return cli_given(call, "threads") ? (int)cli_integer(call, "threads") : omp_get_max_threads();
}

ds_budget cli_budget(const cli_call *call) {
  const double seconds = cli_seconds(call, "time-limit");
  return (ds_budget){.deadline = seconds > 0 ? ds_now() + seconds : 0,
                     .threads = cli_threads(call)};
}
