#include "core/input/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK = 1 << 14, SAMPLE = 4096 };

size_t ds_utf8_length(const char *text) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char lead = *text;
  if (lead < 0x80)
    return 1;
  if (lead < 0xC0 || lead > 0xF4)
    return 0;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  uint32_t code = lead & (0x7FU >> length);
  for (size_t k = 1; k < length; k++) {
    if ((text[k] & 0xC0) != 0x80)
      return 0;
    code = code << 6 | (text[k] & 0x3F);
  }
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < least[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

static bool is_utf8(const ds_bytes *text) {
  for (size_t k = 0, length = 0; k < text->size; k += length)
    if (!(length = ds_utf8_length(text->data + k)))
      return false;
  return true;
}

static bool begins(const ds_bytes *text, const char *mark, size_t size) {
  return text->size >= size && memcmp(text->data, mark, size) == 0;
}

// Without a mark, UTF-16 shows by the zero half of each digit and line end.
static const char *wide_encoding(const ds_bytes *text) {
  if (begins(text, "\xFF\xFE\0\0", 4))
    return "UTF-32LE";
  if (begins(text, "\0\0\xFE\xFF", 4))
    return "UTF-32BE";
  const size_t size = DS_MIN(text->size, SAMPLE);
  size_t zeros[2] = {0};
  for (size_t k = 0; k < size; k++)
    zeros[k % 2] += text->data[k] == 0;
  if (begins(text, "\xFF\xFE", 2))
    return "UTF-16LE";
  if (begins(text, "\xFE\xFF", 2) || zeros[0] > 4 * zeros[1] + size / 16 + 1)
    return "UTF-16BE";
  return zeros[1] > 4 * zeros[0] + size / 16 + 1 ? "UTF-16LE" : NULL;
}

// Cyrillic letters come in runs, while accented Latin ones stand among ASCII. Only labels and names
// depend on the choice: the two pages agree on digits, dashes and spaces.
static const char *code_page(const ds_bytes *text) {
  size_t high = 0, runs = 0;
  for (size_t k = 0; k < text->size && high < SAMPLE; k++)
    if ((unsigned char)text->data[k] >= 0xC0) {
      high++;
      runs += (unsigned char)text->data[k + 1] >= 0xC0;
    }
  return 2 * runs > high ? "CP1251" : "CP1252";
}

// One pass over the text. The output overwrites the input, which must start `lead` bytes ahead.
typedef struct recoding {
  iconv_t converter;
  bool lenient; // a byte that the code page leaves undefined becomes '?'
  size_t size, lead;
} recoding;

static bool convert(recoding *pass, char *in, size_t left, char *target, size_t most) {
  const size_t total = left;
  pass->size = pass->lead = 0;
  while (left > 0 && pass->size <= most) {
    char chunk[CHUNK + 1], *out = chunk;
    size_t room = CHUNK;
    if (iconv(pass->converter, &in, &left, &out, &room) == (size_t)-1 && errno != E2BIG) {
      if (!pass->lenient)
        return false;
      *out++ = '?';
      in++;
      left--;
    }
    if (target)
      memcpy(target + pass->size, chunk, out - chunk);
    pass->size += out - chunk;
    if (pass->size > total - left + pass->lead)
      pass->lead = pass->size - (total - left);
  }
  return true;
}

static ds_status convert_in_place(recoding *pass, ds_bytes *text, size_t most, ds_error *error) {
  if (!convert(pass, text->data, text->size, NULL, most))
    return DS_FAIL(error, DS_BAD_INPUT, "the UTF-16 or UTF-32 text is damaged or cut short");
  const size_t needed = text->size + pass->lead;
  if (needed > most)
    return DS_FAIL(error, DS_BAD_INPUT, "as UTF-8 the file is past the limit of %zu MiB",
                   most >> 20);
  char *data = realloc(text->data, needed + 1);
  if (!data)
    return DS_NO_MEMORY(error);
  convert(pass, memmove(data + pass->lead, data, text->size), text->size, data, most);
  data[pass->size] = '\0';
  *text = (ds_bytes){.data = data, .size = pass->size, .capacity = needed + 1};
  return DS_OK;
}

ds_status ds_recode(ds_bytes *text, size_t most, ds_error *error) {
  const char *wide = wide_encoding(text);
  if (!wide && is_utf8(text))
    return DS_OK;
  if (!wide && begins(text, "\xEF\xBB\xBF", 3))
    memset(text->data, ' ', 3); // the mark was wrong, and must not turn into letters
  const char *encoding = wide ? wide : code_page(text);
  recoding pass = {.converter = iconv_open("UTF-8", encoding), .lenient = !wide};
  if ((intptr_t)pass.converter == -1)
    return DS_FAIL(error, DS_SYSTEM, "this system cannot convert from %s", encoding);
  const ds_status status = convert_in_place(&pass, text, most, error);
  iconv_close(pass.converter);
  return status;
}
