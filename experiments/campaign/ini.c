#include "experiments/campaign/ini.h"

#include <ctype.h>
#include <ini.h>
#include <string.h>

#define MAX_SECTIONS 1000

// inih gives no line numbers, says nothing of an empty section, cuts long names short and takes an
// indented line for more of the last value. So it gets the text line by line, tidied, from here.
typedef struct reader {
  const char *file, *rest;
  int line;
  ds_arena *arena;
  ds_section *sections; // the first holds the defaults
  size_t count;
  const char *quoted; // the value of this line, if it stands in quotes
  ds_status status;
  ds_error *error;
} reader;

#define FAULT(r, format, ...) \
  DS_FAIL((r)->error, DS_BAD_INPUT, "%s:%d:1: " format, (r)->file, (r)->line, __VA_ARGS__)

static const char *trimmed_copy(reader *r, const char *text, size_t size) {
  for (; size > 0 && isblank((unsigned char)*text); size--)
    text++;
  while (size > 0 && isblank((unsigned char)text[size - 1]))
    size--;
  char *copy = DS_NEW(r->arena, char, size + 1);
  return copy ? memcpy(copy, text, size) : "";
}

static ds_status open_section(reader *r, const char *line, size_t size) {
  if (line[size - 1] != ']')
    return FAULT(r, "a section's name must end the line with %s", "]");
  if (r->count > MAX_SECTIONS)
    return FAULT(r, "a campaign is limited to %d sections", MAX_SECTIONS);
  const char *name = trimmed_copy(r, line + 1, size - 2);
  if (!*name)
    return FAULT(r, "%s", "the section has no name");
  for (size_t k = 1; k < r->count; k++)
    if (strcmp(r->sections[k].name, name) == 0)
      return FAULT(r, "[%s] is already on line %d", name, r->sections[k].line);
  r->sections[r->count++] = (ds_section){.file = r->file, .name = name, .line = r->line};
  return DS_OK;
}

// The length without a comment and the blanks before it. A value in quotes is set aside whole.
static size_t content_size(reader *r, const char *line, size_t size) {
  const char *value = line + strcspn(line, "=:#;\n");
  size_t end = 0;
  r->quoted = NULL;
  if (*line != '[' && (*value == '=' || *value == ':')) {
    value += 1 + strspn(value + 1, " \t");
    const char *close =
        *value == '"' || *value == '\'' ? memchr(value + 1, *value, line + size - value - 1) : NULL;
    if (close && strchr("#;\n", close[1 + strspn(close + 1, " \t")])) {
      r->quoted = trimmed_copy(r, value + 1, close - value - 1);
      return value - line;
    }
  }
  while (end < size && !(strchr("#;", line[end]) && (end == 0 || isblank(line[end - 1]))))
    end++;
  while (end > 0 && isblank((unsigned char)line[end - 1]))
    end--;
  return end;
}

static char *next_line(char *buffer, int room, void *context) {
  reader *r = context;
  if (!*r->rest || r->status != DS_OK)
    return NULL;
  const char *line = r->rest + strspn(r->rest, " \t");
  const size_t whole = strcspn(line, "\n");
  r->rest = line + whole + (line[whole] == '\n');
  r->line++;
  const size_t size = content_size(r, line, whole);
  buffer[0] = '\0';
  if (*line == '[')
    r->status = open_section(r, line, size);
  else if (size >= (size_t)room - 3)
    r->status = FAULT(r, "a line is limited to %d bytes; put a long value in quotes", room - 4);
  else
    snprintf(buffer, room, "%.*s", (int)size, line);
  return buffer;
}

// In any letter case, with or without the dashes of an option, and with _ or a blank for -.
static bool is_key(const char *word, const char *name) {
  for (word += strspn(word, "-"); *word && *name; word++, name++)
    if ((strchr("_ ", *word) ? '-' : tolower((unsigned char)*word)) != *name)
      return false;
  return !*word && !*name;
}

static ds_status unknown_key(reader *r, const char *word) {
  static const char *const options[] = {"threads", "out",   "json",
                                        "quiet",   "shard", "checkpoint-seconds"};
  for (size_t k = 0; k < DS_COUNT(options); k++)
    if (is_key(word, options[k]))
      return FAULT(r, "unknown key '%s'; give --%s to the run command", word, options[k]);
  if (is_key(word, "time-limit"))
    return FAULT(r, "unknown key '%s'; a campaign has node-limit, so that it repeats", word);
  DS_SCOPED(ds_bytes) known = {0};
  for (ds_key key = 0; key < DS_KEYS; key++)
    ds_bytes_print(&known, "%s%s", key ? ", " : "", ds_key_name(key));
  DS_TRY(ds_bytes_check(&known, r->error));
  return FAULT(r, "unknown key '%s'; the keys are %s", word, known.data);
}

static ds_status set_key(reader *r, const char *word, const char *value) {
  ds_section *section = &r->sections[r->count - 1];
  ds_key key = 0;
  while (key < DS_KEYS && !is_key(word, ds_key_name(key)))
    key++;
  if (key == DS_KEYS)
    return unknown_key(r, word);
  if (section->values[key])
    return FAULT(r, "%s is already set on line %d", ds_key_name(key), section->lines[key]);
  if (!*value)
    return FAULT(r, "%s has no value", ds_key_name(key));
  section->values[key] = ds_arena_text(r->arena, value);
  section->lines[key] = r->line;
  return ds_arena_check(r->arena, r->error);
}

static int take_key(void *context, const char *section, const char *word, const char *value) {
  (void)section;
  reader *r = context;
  r->status = set_key(r, word, r->quoted ? r->quoted : value);
  return 1;
}

ds_status ds_section_method(const ds_section *section, ds_method *method, ds_error *error) {
  static const char methods[] = "enumerate|hunt|sample|files";
  int place = -1;
  DS_TRY(ds_key_choice(section, DS_KEY_METHOD, methods, &place, error));
  *method = (ds_method)place;
  return place < 0 ? ds_key_fault(section, DS_KEY_METHOD, error, "is missing: %s", methods) : DS_OK;
}

static void inherit(ds_section *section, const ds_section *defaults, ds_key key) {
  if (!section->values[key]) {
    section->values[key] = defaults->values[key];
    section->lines[key] = defaults->lines[key];
  }
}

static ds_status complete(ds_section *section, const ds_section *defaults, ds_error *error) {
  inherit(section, defaults, DS_KEY_METHOD);
  ds_method method = DS_FILES;
  DS_TRY(ds_section_method(section, &method, error));
  for (ds_key key = 0; key < DS_KEYS; key++)
    if (ds_key_applies(key, method))
      inherit(section, defaults, key);
    else if (section->values[key])
      return ds_key_fault(section, key, error, "is no key of method %s", ds_method_name(method));
  return DS_OK;
}

ds_status ds_read_sections(const char *file, const char *text, ds_arena *arena,
                           ds_section **sections, size_t *count, ds_error *error) {
  reader r = {.file = file, .rest = text, .arena = arena, .count = 1, .error = error};
  r.sections = DS_NEW(arena, ds_section, MAX_SECTIONS + 1);
  DS_TRY(ds_arena_check(arena, error));
  r.sections[0] = (ds_section){.file = file, .name = "main", .line = 1};
  const int bad_line = ini_parse_stream(next_line, &r, take_key, &r);
  DS_TRY(ds_arena_check(arena, error));
  r.line = bad_line;
  if (bad_line != 0)
    return FAULT(&r, "expected %s", "'key = value' or '[name]'");
  DS_TRY(r.status);
  // Keys alone, with no section, are one experiment.
  const bool bare = r.count == 1;
  if (bare && !r.sections[0].values[DS_KEY_METHOD])
    return DS_FAIL(error, DS_BAD_INPUT, "%s:1:1: the campaign has no experiment", file);
  *sections = r.sections + !bare;
  *count = r.count - !bare;
  for (size_t k = 0; k < *count; k++)
    DS_TRY(complete(&(*sections)[k], &r.sections[0], error));
  return DS_OK;
}
