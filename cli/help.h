// Help, the manual page and shell completion, all made from the commands' tables.
#pragma once

#include "cli/command.h"

#include <stdio.h>

// All commands, or only those whose first word is `family`.
void cli_print_overview(FILE *out, const char *family);
void cli_print_help(FILE *out, const cli_command *command);

// Help on what the words name: a command, a family of commands or, without words, the program.
ds_status cli_print_topic(FILE *out, int count, char **words, ds_error *error);

void cli_print_manual(FILE *out);
void cli_print_completion(FILE *out);

#define CLI_GROUPS (CLI_PROGRAM + 1)
const char *cli_group_title(cli_group group);

// An option's help with its default, if it has one.
typedef struct cli_sentence {
  char text[512];
} cli_sentence;
cli_sentence cli_describe(const cli_option *option);
