#include "search/hunt/moves.h"

#include <assert.h>

#define WHOLE (1 << 20) // a dual of one, as a rank
#define OUTWEIGH (1 << 24)
#define INSERTION_TRIES 3

typedef struct mover {
  ds_pattern *pattern;
  const double *duals;
  ds_random *random;
  ds_tail tail; // the slices before `index` in the array, which are later in time
  int index;
} mover;

// How a slice is to be built.
typedef struct wish {
  const ds_slice *model; // resemble this one; may be NULL
  ds_lines idle, busy;   // lines that must be so
  bool fit_earlier;      // start no operation that an earlier slice would have to make room for
} wish;

static bool chance(mover *m, int times) {
  return ds_random_index(m->random, times) == 0;
}

static void advance(mover *m) {
  ds_tail_add(&m->tail, &m->pattern->slices[m->index++]);
}

// Dear lines are the first to be idle and the last to be partners.
static void rank_lines(mover *m, const wish *w, uint32_t *ranks, uint32_t *costs) {
  const uint64_t salt = ds_random_word(m->random);
  const int noise = 44 + ds_random_index(m->random, 8);
  const ds_lines usual = w->model ? w->model->busy : 0;
  for (int line = 0; line < m->tail.lines; line++) {
    const uint32_t cost = (uint32_t)(WHOLE * DS_MIN(DS_MAX(m->duals[line], 0), 1)) +
                          (uint32_t)(salt * (line + 1) >> noise);
    const bool was_busy = ds_lines_have(usual, line);
    ranks[line] = 2 * WHOLE - cost + (was_busy ? OUTWEIGH : 0);
    costs[line] = cost + (was_busy ? 0 : OUTWEIGH);
  }
}

static void copy_useful_operations(const mover *m, const wish *w, const ds_demand *demand,
                                   ds_slice *slice) {
  for (ds_lines jobs = w->model->busy & m->tail.sides[0]; jobs;) {
    const int job = ds_lines_take(&jobs), machine = w->model->mate[job];
    const ds_lines ends = ds_line(job) | ds_line(machine);
    if (ends & demand->required && !(ends & w->idle) && ds_lines_have(demand->pairs[job], machine))
      ds_slice_join(slice, job, machine);
  }
}

// A slice to go at the mover's index.
static bool build(mover *m, const wish *w, ds_slice *slice) {
  uint32_t ranks[DS_MAX_LINES], costs[DS_MAX_LINES];
  ds_lines pairs[DS_MAX_LINES];
  rank_lines(m, w, ranks, costs);
  const ds_demand demand = {ds_tail_cover(&m->tail, w->idle, ranks) | w->busy, ~w->idle, costs,
                            pairs};
  if (demand.required & w->idle)
    return false;
  ds_tail_unused_pairs(&m->tail, pairs);
  if (w->fit_earlier)
    ds_pattern_restrict(m->pattern, m->index, pairs);
  ds_slice_allow(&m->pattern->slices[m->index - 1], pairs);
  slice->busy = 0;
  slice->length = 0;
  if (w->model)
    copy_useful_operations(m, w, &demand, slice);
  return ds_slice_complete(slice, &m->tail, &demand, m->random);
}

static bool rebuild(mover *m, wish w) {
  ds_slice *slice = &m->pattern->slices[m->index];
  const ds_slice old = *slice;
  w.model = &old;
  w.busy |= old.busy & ds_line(m->pattern->last_job) & ~w.idle;
  const bool built = build(m, &w, slice);
  slice->length = old.length;
  return built;
}

static double price(const mover *m, ds_lines busy) {
  double sum = 0;
  while (busy)
    sum += m->duals[ds_lines_take(&busy)];
  return sum;
}

// The last job is busy in it now and then without need: that is how a gap can open.
static bool insert_cheap_slice(mover *m) {
  const ds_lines chain = ds_line(m->pattern->last_job);
  for (int tried = 1;; tried++) {
    const wish w = {.model = chance(m, 4) ? &m->pattern->slices[m->index - 1] : NULL,
                    .busy = chance(m, 8) ? chain : 0,
                    .fit_earlier = chance(m, 2)};
    ds_slice slice;
    const bool built = build(m, &w, &slice);
    if (built && (tried == INSERTION_TRIES || price(m, slice.busy) < 1 - 1e-9)) {
      *ds_pattern_insert(m->pattern, m->index) = slice;
      return true;
    }
    if (tried == INSERTION_TRIES)
      return false;
  }
}

// The dearer of two random lines of the set.
static ds_lines draw_dear_line(mover *m, ds_lines lines) {
  int drawn[2];
  for (int k = 0; k < 2; k++) {
    const ds_lines above = lines & -ds_line(ds_random_index(m->random, m->tail.lines));
    drawn[k] = ds_lines_first(above ? above : lines);
  }
  return ds_line(drawn[m->duals[drawn[1]] > m->duals[drawn[0]]]);
}

static bool rest_a_line(mover *m) {
  return rebuild(m, (wish){.idle = draw_dear_line(m, m->pattern->slices[m->index].busy),
                           .fit_earlier = chance(m, 2)});
}

// The copy shares the work of a dear line with another.
static bool insert_variant(mover *m) {
  const ds_slice original = m->pattern->slices[m->index - 1];
  ds_slice *copy = ds_pattern_insert(m->pattern, m->index);
  *copy = original;
  copy->length = 0;
  return rest_a_line(m);
}

static bool runs_next(const mover *m, int job, int machine) {
  const ds_slice *next = &m->pattern->slices[m->index - 1];
  return ds_lines_have(next->busy, job) && next->mate[job] == machine;
}

// False if the slice interrupts an operation or leaves a later one untouched. Otherwise drops the
// operations that nothing needs, except the last job's.
static bool trim(mover *m) {
  ds_slice *slice = &m->pattern->slices[m->index];
  const ds_lines *later = m->tail.later;
  if (ds_tail_needs(&m->tail, ~slice->busy & m->tail.sides[1]) & ~slice->busy)
    return false;
  for (ds_lines jobs = slice->busy & m->tail.sides[0]; jobs;) {
    const int job = ds_lines_take(&jobs), machine = slice->mate[job];
    const ds_lines others = slice->busy & ~ds_line(job) & ~ds_line(machine);
    if (ds_lines_have(later[job], machine) && !runs_next(m, job, machine))
      return false;
    if (!((later[job] | later[machine]) & ~others) && job != m->pattern->last_job)
      slice->busy = others;
  }
  return true;
}

static void mend_earlier_slices(mover *m) {
  while (m->index < m->pattern->count)
    if (trim(m) || rebuild(m, (wish){0}))
      advance(m);
    else
      ds_pattern_remove(m->pattern, m->index);
}

static void swap_with_earlier(mover *m) {
  ds_slice *slices = m->pattern->slices;
  const int other = m->index + ds_random_index(m->random, m->pattern->count - m->index);
  const ds_slice slice = slices[other];
  slices[other] = slices[m->index];
  slices[m->index] = slice;
}

static bool change_slice(mover *m) {
  switch (ds_random_index(m->random, m->index < m->pattern->count ? 10 : 5)) {
  case 0:
  case 1:
  case 2:
    return insert_cheap_slice(m);
  case 3:
  case 4:
    return insert_variant(m);
  case 5:
    ds_pattern_remove(m->pattern, m->index);
    return true;
  case 6:
    swap_with_earlier(m);
    return true;
  default:
    return rest_a_line(m);
  }
}

bool ds_pattern_move(ds_pattern *pattern, const double *duals, ds_random *random) {
  assert(pattern->count > 0);
  mover m; // not zeroed: the tail is large, and clears what it uses
  m.pattern = pattern;
  m.duals = duals;
  m.random = random;
  m.index = 0;
  ds_tail_clear(&m.tail, pattern->jobs, pattern->machines);
  for (const int index = 1 + ds_random_index(random, pattern->count); m.index < index;)
    advance(&m);
  if (!change_slice(&m))
    return false;
  mend_earlier_slices(&m);
  return true;
}
