#include "core/certificate/busy.h"

typedef struct placing {
  const ds_busy *earlier;
  int count;
  uint64_t tried[(1 << DS_BUSY_MACHINES) / 64]; // by the machines left, which fix the jobs left
} placing;

// Anonymous jobs that run on machines idle in an earlier slice were busy in that slice.
static bool anonymous_may_take(const placing *search, ds_busy machines) {
  for (int k = 0; k < search->count; k++)
    if (__builtin_popcount(machines & ~search->earlier[k]) > ds_busy_anonymous(search->earlier[k]))
      return false;
  return true;
}

// Tries every way to give each of the named jobs one of the machines.
static bool place(placing *search, ds_busy jobs, ds_busy machines) {
  const uint64_t mark = UINT64_C(1) << machines % 64;
  if (search->tried[machines / 64] & mark)
    return false;
  search->tried[machines / 64] |= mark;
  if (!jobs)
    return anonymous_may_take(search, machines);

  // Density: whenever the job was idle before, its machine was busy.
  const ds_busy job = jobs & -jobs;
  ds_busy allowed = machines;
  for (int k = 0; k < search->count; k++)
    if (!(search->earlier[k] & job))
      allowed &= search->earlier[k];
  for (; allowed; allowed &= allowed - 1)
    if (place(search, jobs ^ job, machines ^ (allowed & -allowed)))
      return true;
  return false;
}

bool ds_busy_may_follow(ds_busy set, const ds_busy *earlier, int count) {
  // Each operation needs a job or a machine of its own that is busy in the earlier slice too.
  const int operations = __builtin_popcount(set & DS_BUSY_ANY_MACHINE);
  for (int k = 0; k < count; k++)
    if (__builtin_popcount(set & earlier[k]) + ds_busy_anonymous(earlier[k]) < operations)
      return false;
  placing search = {.earlier = earlier, .count = count};
  return place(&search, set & ~DS_BUSY_ANY_MACHINE, set & DS_BUSY_ANY_MACHINE);
}

// In a reduced schedule no busy set lies inside another. Only one without anonymous jobs is known
// well enough to tell.
static bool nested(const ds_case *which) {
  for (int a = 0; a < which->size; a++) {
    const ds_busy inner = which->members[a];
    for (int b = 0; b < which->size && ds_busy_anonymous(inner) == 0; b++)
      if (inner != which->members[b] && (inner & ~which->members[b]) == 0)
        return true;
  }
  return false;
}

// Among any slices of a schedule one comes last. So taking away members that may follow all the
// rest, in whichever order, never gets stuck. (A member always passes the test against itself.)
static bool orderable(ds_case rest) {
  while (rest.size > 1) {
    int last = 0;
    while (last < rest.size && !ds_busy_may_follow(rest.members[last], rest.members, rest.size))
      last++;
    if (last == rest.size)
      return false;
    rest.members[last] = rest.members[--rest.size];
  }
  return true;
}

bool ds_case_possible(const ds_case *which, int jobs) {
  for (int k = 0; k < which->size; k++) {
    const int anonymous = ds_busy_anonymous(which->members[k]);
    if (anonymous < 0 || anonymous > jobs - which->named)
      return false;
  }
  return !nested(which) && orderable(*which);
}
