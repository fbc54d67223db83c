#include "cli/help.h"

enum { TEXT, MAN, BASH };

static ds_status run(cli_call *call, ds_error *error) {
  const int format = cli_choice(call, "format");
  if (format == TEXT)
    return cli_print_topic(stdout, call->operand_count, call->operands, error);
  if (format == MAN)
    cli_print_manual(stdout);
  else
    cli_print_completion(stdout);
  return DS_OK;
}

static const cli_option options[] = {
    {.name = "format",
     CLI_CHOICE,
     "text|man|bash",
     "man is the whole manual page, and bash the script for completion",
     "text"},
    {0},
};

const cli_command cli_help_command = {
    .name = "help",
    .group = CLI_PROGRAM,
    .operands = "[COMMAND...]",
    .summary = "Describe the program or one of its commands",
    .example = "denseshop help analyze",
    .options = options,
    .run = run,
};
