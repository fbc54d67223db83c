#include "cli/help.h"

#include "cli/arguments.h"

void cli_print_overview(FILE *out) {
  fputs("Usage: denseshop COMMAND [OPTIONS]\n\n", out);
  for (const cli_command *const *command = cli_commands(); *command; command++)
    fprintf(out, "  %-12s %s\n", (*command)->name, (*command)->summary);
}

void cli_print_help(FILE *out, const cli_command *command) {
  fprintf(out, "%s.\n\nExample: %s\n\n", command->summary, command->example);
  for (const cli_option *option = command->options; option->name; option++)
    fprintf(out, "  --%-20s %s\n", option->name, option->help);
}
