#include "lp/guard.h"

#include <glpk.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

// GLPK prints an error's cause and then its place in the source; the cause is worth keeping.
static int keep_cause(void *info, const char *text) {
  ds_error *cause = info;
  if (glp_at_error() && cause->message[0] == '\0')
    snprintf(cause->message, sizeof cause->message, "%.*s", (int)strcspn(text, "\n"), text);
  return 1;
}

static void jump_out(void *info) {
  longjmp(*(jmp_buf *)info, 1);
}

ds_status ds_with_glpk(ds_status (*work)(void *context, ds_error *error), void *context,
                       ds_error *error) {
  if (glp_init_env() > 1)
    return DS_NO_MEMORY(error);
  error->message[0] = '\0';
  jmp_buf escape;
  if (setjmp(escape)) {
    glp_free_env();
    ds_error_locate(error, "GLPK failed");
    return DS_SYSTEM;
  }
  glp_term_hook(keep_cause, error);
  glp_error_hook(jump_out, &escape);
  const ds_status status = work(context, error);
  glp_free_env();
  return status;
}
