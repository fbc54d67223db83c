// Completion for bash. It needs nothing from the bash-completion package.
#include "cli/arguments.h"
#include "cli/help.h"

#include <string.h>

static const char *const opening =
    "# bash completion for denseshop, from 'denseshop help --format bash'.\n"
    "_denseshop() {\n"
    "  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=\n"
    "  # bash makes three words of --format=csv.\n"
    "  [[ $word != = ]] || word=\n"
    "  [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "  COMPREPLY=()\n"
    "  case \"${COMP_WORDS[*]:1:COMP_CWORD-1} \" in\n";

// With nothing to offer, bash falls back on file names.
static const char *const closing =
    "  esac\n"
    "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
    "}\n"
    "complete -o default -F _denseshop denseshop\n";

static void print_first_words(FILE *out) {
  fputs("  ' ' | 'help ') words='--help --version", out);
  for (const cli_command *const *command = cli_commands(); *command; command++)
    fprintf(out, " %.*s", (int)strcspn((*command)->name, " "), (*command)->name);
  fputs("' ;;&\n", out);
}

// ";;&" goes on to the next case, so each member of a family adds its own word.
static void print_second_word(FILE *out, const cli_command *command) {
  const char *space = strchr(command->name, ' ');
  if (space)
    fprintf(out, "  '%.*s ') words+='%s' ;;&\n", (int)(space - command->name), command->name,
            space);
}

static void print_value(FILE *out, const cli_option *option) {
  fprintf(out, "    --%s) ", option->name);
  if (option->kind == CLI_CHOICE) {
    fputs("words='", out);
    for (const char *c = option->value; *c; c++)
      fputc(*c == '|' ? ' ' : *c, out);
    fputs("' ;;\n", out);
  } else {
    fputs(option->kind == CLI_PATH ? ";;\n" : "compopt +o default 2>/dev/null ;;\n", out);
  }
}

static void print_options(FILE *out, const cli_command *command) {
  fprintf(out, "  '%s '*)\n    case $before in\n", command->name);
  for (const cli_option *option = command->options; option->name; option++)
    if (option->kind != CLI_FLAG)
      print_value(out, option);
  fprintf(out, "    *) %swords='", command->operands ? "[[ $word != -* ]] || " : "");
  for (const cli_option *option = command->options; option->name; option++)
    fprintf(out, "--%s ", option->name);
  fputs("--help' ;;\n    esac\n    ;;\n", out);
}

void cli_print_completion(FILE *out) {
  fputs(opening, out);
  print_first_words(out);
  for (const cli_command *const *command = cli_commands(); *command; command++)
    print_second_word(out, *command);
  for (const cli_command *const *command = cli_commands(); *command; command++)
    print_options(out, *command);
  fputs(closing, out);
}
