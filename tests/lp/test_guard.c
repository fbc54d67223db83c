#include "lp/guard.h"
#include "support/testing.h"

#include <glpk.h>

static ds_status add_rows(void *count, ds_error *error) {
  (void)error;
  glp_add_rows(glp_create_prob(), *(int *)count);
  return DS_OK;
}

static void an_error_inside_glpk_becomes_a_status(void **state) {
  (void)state;
  assert_fails(ds_with_glpk(add_rows, &(int){-1}, &error), DS_SYSTEM, "GLPK failed: glp_add_rows");
  assert_ok(ds_with_glpk(add_rows, &(int){1}, &error));
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(an_error_inside_glpk_becomes_a_status)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
