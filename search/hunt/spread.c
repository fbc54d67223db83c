#include "search/hunt/spread.h"

static ds_time pattern_bound(const ds_pattern *pattern) {
  ds_time loads[DS_MAX_LINES] = {0}, bound = 0;
  for (int index = 0; index < pattern->count; index++)
    for (ds_lines rest = pattern->slices[index].busy; rest;) {
      const ds_time load = loads[ds_lines_take(&rest)] += pattern->slices[index].length;
      bound = DS_MAX(bound, load);
    }
  return bound;
}

// Lengths are multiplied by `parts`, so that a whole piece is as long as the old bound.
static void cut_into_pieces(ds_pattern *pieces, const ds_pattern *pattern, int parts,
                            ds_time whole) {
  pieces->last_job = pattern->last_job;
  pieces->count = 0;
  for (int index = 0; index < pattern->count; index++) {
    ds_time left = pattern->slices[index].length * parts;
    for (ds_time count = DS_MAX(1, (left + whole / 2) / whole); left > 0; count--) {
      ds_slice *piece = ds_pattern_insert(pieces, pieces->count);
      *piece = pattern->slices[index];
      piece->length = left / count;
      left -= piece->length;
    }
  }
}

typedef struct rematching {
  ds_pattern *pieces;
  ds_tail tail;
  ds_time whole;
  ds_time run[DS_MAX_LINES]; // how long each line's operation in the next piece is so far
  ds_lines careful;          // the jobs that leave the operations of earlier pieces to those
  ds_random *random;
} rematching;

// Takes from the pairs what careful jobs run in earlier pieces but not in this one.
static void reserve(const rematching *r, int index, ds_lines *pairs) {
  const ds_slice *piece = &r->pieces->slices[index];
  for (const ds_slice *earlier = piece + 1; earlier < r->pieces->slices + r->pieces->count;
       earlier++)
    for (ds_lines jobs = earlier->busy & piece->busy & r->careful; jobs;) {
      const int job = ds_lines_take(&jobs), machine = earlier->mate[job];
      if (machine != piece->mate[job]) {
        pairs[job] &= ~ds_line(machine);
        pairs[machine] &= ~ds_line(job);
      }
    }
}

// First it lengthens operations of the next piece that stay about one piece long, then it starts
// new ones, and last it lengthens any.
static bool match_anew(rematching *r, int index) {
  ds_slice *piece = &r->pieces->slices[index];
  const ds_slice *next = piece - 1;
  ds_lines pairs[DS_MAX_LINES];
  const ds_demand demand = {.required = piece->busy, .pairs = pairs};
  ds_tail_unused_pairs(&r->tail, pairs);
  ds_pattern_restrict(r->pieces, index + 1, pairs);
  reserve(r, index, pairs);
  piece->busy = 0;
  for (ds_lines jobs = demand.required & next->busy & r->tail.sides[0]; jobs;) {
    const int job = ds_lines_take(&jobs), machine = next->mate[job];
    if (ds_lines_have(demand.required, machine) && r->run[job] + piece->length < r->whole * 3 / 2)
      ds_slice_join(piece, job, machine);
  }
  ds_slice_allow(piece, pairs);
  if (ds_slice_complete(piece, &r->tail, &demand, r->random))
    return true;
  ds_slice_allow(next, pairs);
  return ds_slice_complete(piece, &r->tail, &demand, r->random);
}

static void pass_piece(rematching *r, const ds_slice *piece) {
  for (ds_lines rest = piece->busy; rest;) {
    const int line = ds_lines_take(&rest);
    const bool goes_on = ds_lines_have(r->tail.later[line], piece->mate[line]);
    r->run[line] = piece->length + (goes_on ? r->run[line] : 0);
  }
  ds_tail_add(&r->tail, piece);
}

// The busy sets do not change, and each new operation is one that all earlier sets touch: so the
// result is dense.
static void match_pieces(ds_pattern *pieces, ds_time whole, ds_random *random) {
  rematching r = {.pieces = pieces, .whole = whole, .random = random};
  ds_tail_clear(&r.tail, pieces->jobs, pieces->machines);
  const ds_lines choices[] = {0, ds_line(pieces->last_job), r.tail.sides[0]};
  r.careful = choices[ds_random_index(random, DS_COUNT(choices))];
  for (int index = 0; index < pieces->count;)
    if (index == 0 || match_anew(&r, index))
      pass_piece(&r, &pieces->slices[index++]);
    else
      ds_pattern_remove(pieces, index);
}

void ds_spread(ds_pattern *pieces, const ds_pattern *pattern, int parts, ds_random *random) {
  const ds_time whole = pattern_bound(pattern);
  cut_into_pieces(pieces, pattern, parts, whole);
  match_pieces(pieces, whole, random);
}
