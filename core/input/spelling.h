// Which known word a mistyped one was meant to be.
#pragma once

#include "core/input/scanner.h"

// Begin with {.typed = word}, and offer each known word in turn.
typedef struct ds_guess {
  ds_token typed;
  ds_token best; // empty while no word is close
  int distance;
} ds_guess;

void ds_guess_offer(ds_guess *guess, ds_token known);

// If a word was close, appends "; did you mean '<prefix><word>'?" to the message.
bool ds_guess_suggest(const ds_guess *guess, const char *prefix, ds_error *error);
