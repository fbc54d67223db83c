// The single-gap theorem: a dual solution for each linear programme that a normal form can meet.
#include "core/certificate/parts.h"

enum { ROWS = 4, UNKNOWNS = 4 };

// Each row says: entries · (R1, l1, R, l2) ≤ capacity · β. The makespan is the sum of the unknowns.
typedef struct programme {
  int rows;
  struct {
    int64_t entries[UNKNOWNS], capacity;
  } row[ROWS];
} programme;

static programme with_gap(int machines, int k2, int t2) {
  const int k1 = machines - k2;
  return (programme){4,
                     {{{0, 1, 0, 1}, 1},          // the last job
                      {{k2, 0, k2, 1}, k2},       // the machines that it visits after the gap
                      {{0, t2, k2, 0}, t2},       // the jobs that those run in the gap
                      {{k1, 1 + t2, 0, 0}, k1}}}; // the other machines
}

// R1 and R are both part of the wait here, and l1 and l2 of the chain over q machines.
static programme without_gap(int q) {
  return (programme){2, {{{0, 1, 0, 1}, 1}, {{q, 1, q, 1}, q}}};
}

// "dual UNIT WEIGHT...": the weighted rows add up to at least the makespan on the left, and to at
// most the bound on the right.
static ds_status check_dual(ds_reader *reader, ds_theorem *theorem, programme lp) {
  int64_t unit = 0;
  DS_TRY(ds_reader_expect(reader, "dual"));
  DS_TRY(ds_reader_number(reader, 1, DS_LARGEST_NUMBER, &unit));
  int64_t left[UNKNOWNS] = {0}, right = 0;
  for (int row = 0; row < lp.rows; row++) {
    int64_t weight = 0;
    DS_TRY(ds_reader_number(reader, 0, DS_LARGEST_NUMBER, &weight));
    for (int k = 0; k < UNKNOWNS; k++)
      left[k] += weight * lp.row[row].entries[k];
    right += weight * lp.row[row].capacity;
  }
  const ds_ratio total = {right, unit};
  if (ds_against_bound(total, theorem) > 0)
    return DS_REJECT(reader, "the dual adds up to %s, above the bound", ds_ratio_text(total).text);
  for (int k = 0; k < UNKNOWNS; k++)
    if (left[k] < unit)
      return DS_REJECT(reader, "the dual is below 1 on a part of the makespan");
  theorem->cases++;
  return ds_reader_next_line(reader);
}

static ds_status expect_label(ds_reader *reader, const char *name, int value) {
  int64_t number = 0;
  if (!ds_reader_takes(reader, name) || ds_reader_number(reader, value, value, &number) != DS_OK)
    return DS_REJECT(reader, "expected the case with %s = %d", name, value);
  return DS_OK;
}

ds_status ds_check_normal_forms(ds_reader *reader, ds_theorem *theorem) {
  const int machines = theorem->machines;
  for (int q = 1; q <= machines; q++) {
    DS_TRY(expect_label(reader, "q", q));
    DS_TRY(check_dual(reader, theorem, without_gap(q)));
  }
  for (int k2 = 1; k2 < machines; k2++)
    for (int t2 = k2; t2 <= machines - k2 - 1; t2++) {
      DS_TRY(expect_label(reader, "k2", k2));
      DS_TRY(expect_label(reader, "t2", t2));
      DS_TRY(check_dual(reader, theorem, with_gap(machines, k2, t2)));
    }
  return DS_OK;
}
