// What the libFuzzer targets share. scripts/fuzz builds and runs them.
#pragma once

#include "core/input/encoding.h"
#include "core/input/text.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Whatever the bytes, a parser ends in success or in one line that names a cause.
static inline bool succeeded(ds_status status, const ds_error *error) {
  if (status == DS_OK)
    return true;
  assert(status != DS_SYSTEM && error->message[0] && !strchr(error->message, '\n'));
  return false;
}

static inline bool decoded(const uint8_t *data, size_t size, ds_bytes *text) {
  ds_error error;
  ds_bytes_append(text, data, size);
  if (!succeeded(ds_decode_text("f", text, &error), &error))
    return false;
  assert(strlen(text->data) == text->size);
  for (const char *at = text->data; *at; at += ds_utf8_length(at))
    assert(ds_utf8_length(at) > 0 && *at != '\r');
  return true;
}
