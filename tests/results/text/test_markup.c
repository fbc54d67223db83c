#include "results/text/sheet.h"
#include "support/shown.h"
#include "support/testing.h"

static void expect(ds_markup markup, const char *text, const char *expected) {
  DS_SCOPED(capture) c = {0};
  ds_write_text(capture_start(&c), markup, text);
  assert_string_equal(captured(&c), expected);
}

static void markup_in_a_name_is_escaped(void **state) {
  (void)state;
  expect(DS_HTML, "<a href=\"x\">&'", "&lt;a href=&quot;x&quot;&gt;&amp;&#39;");
  expect(DS_MARKDOWN, "a|b_*[x](y)<i>", "a\\|b\\_\\*\\[x\\](y)\\<i\\>");
  expect(DS_LATEX, "a_b&5%\\x{}", "a\\_b\\&5\\%$\\backslash$x$\\{$$\\}$");
  expect(DS_LATEX, "Gu\u00E9ret \u0416", "Gu\u00E9ret ?");
}

static void no_csv_field_is_a_formula(void **state) {
  (void)state;
  expect(DS_CSV, "=1+1", "'=1+1");
  expect(DS_CSV, "\t@x", "' @x");
  expect(DS_CSV, "-f(\"a\",1)", "\"'-f(\"\"a\"\",1)\"");
  expect(DS_CSV, "a;=1", "\"a;=1\"");
  expect(DS_CSV, "3/2", "3/2");
  expect(DS_CSV, "", "");
}

static void controls_and_broken_bytes_are_replaced(void **state) {
  (void)state;
  expect(DS_PLAIN, "a\033[2J\nb\r", "a\uFFFD[2J b\uFFFD");
  expect(DS_PLAIN, "\xC2\x9B|\xC0\xBC|\xED\xA0\x80|\xFF|\xE2\x82",
         "\uFFFD|\uFFFD|\uFFFD|\uFFFD|\uFFFD");
  expect(DS_HTML, "\xE2<", "\uFFFD&lt;");
  expect(DS_PLAIN, "\u0416\u20AC\U0001F600", "\u0416\u20AC\U0001F600");
}

static void a_sheet_is_aligned_by_characters(void **state) {
  (void)state;
  DS_SCOPED(ds_sheet) sheet = {0};
  ds_sheet_add(&sheet, 0, "name");
  ds_sheet_add(&sheet, DS_CELL_RIGHT | DS_CELL_PROSE, "$1/m$");
  ds_sheet_add(&sheet, 0, "note");
  ds_sheet_end_headings(&sheet);
  ds_sheet_add(&sheet, 0, "\u0416\u0443\u043A");
  ds_sheet_add(&sheet, DS_CELL_STRONG, "7");
  ds_sheet_add(&sheet, 0, "%s", "");
  DS_SCOPED(capture) c = {0};
  assert_ok(ds_sheet_write(&sheet, DS_PLAIN, capture_start(&c), &error));
  assert_string_equal(captured(&c), "name  1/m  note\n\u0416\u0443\u043A     7\n");
  assert_ok(ds_sheet_write(&sheet, DS_MARKDOWN, capture_start(&c), &error));
  assert_string_equal(
      captured(&c), "| name | 1/m | note |\n|:---|---:|:---|\n| \u0416\u0443\u043A | **7** |  |\n");
}

static void a_long_latex_sheet_repeats_its_headings(void **state) {
  (void)state;
  DS_SCOPED(ds_sheet) sheet = {0};
  ds_sheet_add(&sheet, 0, "heading");
  ds_sheet_end_headings(&sheet);
  for (int row = 0; row < 81; row++)
    ds_sheet_add(&sheet, 0, "row");
  DS_SCOPED(capture) c = {0};
  assert_ok(ds_sheet_write(&sheet, DS_LATEX, capture_start(&c), &error));
  assert_int_equal(occurrences(captured(&c), "heading"), 3);
  assert_int_equal(occurrences(captured(&c), "\\end{tabular}"), 3);
  assert_int_equal(occurrences(captured(&c), "row"), 81);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(markup_in_a_name_is_escaped),
      cmocka_unit_test(no_csv_field_is_a_formula),
      cmocka_unit_test(controls_and_broken_bytes_are_replaced),
      cmocka_unit_test(a_sheet_is_aligned_by_characters),
      cmocka_unit_test(a_long_latex_sheet_repeats_its_headings),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
