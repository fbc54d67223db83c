// Help, made from the commands' tables.
#pragma once

#include "cli/command.h"

#include <stdio.h>

void cli_print_overview(FILE *out);
void cli_print_help(FILE *out, const cli_command *command);
