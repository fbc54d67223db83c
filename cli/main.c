#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/system.h"

#include <errno.h>
#include <string.h>

static bool mentions(int count, char **words, const char *option) {
  for (int k = 0; k < count && strcmp(words[k], "--") != 0; k++)
    if (strcmp(words[k], option) == 0)
      return true;
  return false;
}

static ds_status dispatch(int count, char **words, cli_call *call, ds_error *error) {
  const bool help = mentions(count, words, "--help") || mentions(count, words, "-h");
  if (mentions(count, words, "--version")) {
    puts("denseshop " DS_VERSION);
    return DS_OK;
  }
  if (count == 0 || (help && count == 1)) {
    cli_print_overview(help ? stdout : stderr);
    call->exit_code = help ? DS_OK : DS_BAD_INPUT;
    return DS_OK;
  }
  const cli_command *command = NULL;
  int used = 0;
  DS_TRY(cli_find_command(count, words, &command, &used, error));
  if (help) {
    cli_print_help(stdout, command);
    return DS_OK;
  }
  DS_TRY(cli_parse(command, count - used, words + used, call, error));
  return command->run(call, error);
}

int main(int argc, char **argv) {
  cli_prepare_process();
  cli_call call = {0};
  ds_error error = {{0}};
  ds_status status = dispatch(argc - 1, argv + 1, &call, &error);
  if ((fflush(stdout) != 0 || ferror(stdout)) && status == DS_OK)
    status = DS_FAIL(&error, DS_SYSTEM, "cannot write the output: %s", strerror(errno));
  if (status == DS_OK)
    return call.exit_code;
  fprintf(stderr, "denseshop: %s\n", error.message);
  return (int)status;
}
