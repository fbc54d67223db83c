// How the program behaves on a terminal and in a pipe.
#pragma once

#include <stdbool.h>
#include <stdio.h>

// True on a terminal that can show colour, unless NO_COLOR is set.
bool cli_colour(FILE *out);

// Prints the text, in bold where there is colour.
void cli_print_bold(FILE *out, const char *text);

// "denseshop: <message>" on standard error, with control characters made harmless.
void cli_print_message(const char *message);

// Whether the reader of standard output has gone, as `head` does when it has seen enough.
bool cli_output_closed(void);
