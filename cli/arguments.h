// From the words of a command line to a call.
#pragma once

#include "cli/command.h"

// All commands, by name, then NULL.
const cli_command *const *cli_commands(void);

// "vt" is the family of "vt solve".
bool cli_in_family(const cli_command *command, const char *family);
bool cli_is_family(const char *word);

// Finds the command that the first words name; *used is how many they were.
ds_status cli_find_command(int count, char **words, const cli_command **command, int *used,
                           ds_error *error);

// Options may stand anywhere before "--", as "--name value" or "--name=value". The operands are
// gathered at the front of `words`.
ds_status cli_parse(const cli_command *command, int count, char **words, cli_call *call,
                    ds_error *error);
