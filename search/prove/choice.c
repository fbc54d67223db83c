#include "search/prove/choice.h"

#include <assert.h>

static ds_column narrower(ds_column best, ds_column column) {
  if (ds_column_anonymous(column) == 0)
    return best;
  return !best || ds_column_width(column) < ds_column_width(best) ? column : best;
}

int ds_choose_key_member(const ds_node *node) {
  ds_family ordered = node->family;
  ds_family_order(&ordered);
  ds_column best = 0, never_idle = (1U << node->claim->machines) - 1;
  for (int k = 0; k < ordered.size; k++) {
    if (never_idle & ~ordered.members[k])
      best = narrower(best, ordered.members[k]);
    never_idle &= ordered.members[k];
  }
  return ds_family_find(&node->family, best);
}

int ds_choose_slice_member(const ds_node *node, const ds_slices *slices) {
  ds_column best = 0;
  for (int k = 0; k < slices->family.size; k++)
    best = narrower(best, slices->family.members[k]);
  return ds_family_find(&node->family, best);
}

// A long slice matters most to the LP, and a narrow one rules out most others.
ds_column ds_choose_column(const ds_node *node) {
  const ds_integer_simplex *lp = &node->lp;
  ds_column best = 0;
  ds_ratio best_score = {-1, 1};
  for (int row = 0; row < lp->rows; row++) {
    const ds_column column = lp->tags[row];
    if (!column || lp->levels[row] == 0 || ds_family_find(&node->family, column) >= 0)
      continue;
    const int width = ds_column_width(column);
    const ds_ratio score = {width < node->claim->machines ? lp->levels[row] : 0, width};
    if (ds_ratio_compare(score, best_score) > 0) {
      best = column;
      best_score = score;
    }
  }
  assert(best);
  return best;
}
