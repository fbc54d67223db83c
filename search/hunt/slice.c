#include "search/hunt/slice.h"

#include <string.h>

void ds_tail_clear(ds_tail *tail, int jobs, int machines) {
  tail->jobs = jobs;
  tail->lines = jobs + machines;
  tail->sides[0] = ds_lines_from(0, jobs);
  tail->sides[1] = ds_lines_from(jobs, machines);
  tail->touched = 0;
  memset(tail->later, 0, sizeof(ds_lines) * tail->lines);
}

void ds_slice_allow(const ds_slice *slice, ds_lines *pairs) {
  for (ds_lines rest = slice->busy; rest;) {
    const int line = ds_lines_take(&rest);
    pairs[line] |= ds_line(slice->mate[line]);
  }
}

void ds_tail_add(ds_tail *tail, const ds_slice *slice) {
  tail->touched |= slice->busy;
  ds_slice_allow(slice, tail->later);
}

void ds_tail_unused_pairs(const ds_tail *tail, ds_lines *pairs) {
  for (int line = 0; line < tail->lines; line++)
    pairs[line] = tail->sides[line < tail->jobs] & ~tail->later[line];
}

ds_lines ds_tail_needs(const ds_tail *tail, ds_lines idle) {
  ds_lines needed = 0;
  for (ds_lines rest = idle & tail->touched; rest;)
    needed |= tail->later[ds_lines_take(&rest)];
  return needed;
}

static int lowest(ds_lines lines, const uint32_t *keys) {
  uint64_t best = UINT64_MAX;
  for (ds_lines rest = lines; rest;) {
    const int line = ds_lines_take(&rest);
    best = DS_MIN(best, (uint64_t)keys[line] << 8 | (uint64_t)line);
  }
  return (int)(best & 0xff);
}

ds_lines ds_tail_cover(const ds_tail *tail, ds_lines idle, const uint32_t *ranks) {
  ds_lines cover = ds_tail_needs(tail, idle);
  for (ds_lines open = tail->touched & ~idle & ~cover; open;) {
    const int line = lowest(open, ranks);
    cover |= tail->later[line];
    open &= ~cover & ~ds_line(line);
  }
  return cover;
}

typedef struct matcher {
  ds_slice *slice;
  const ds_lines *pairs;
  ds_lines required;
  ds_lines unseen;    // the required lines that no search has passed since the slice last changed
  ds_lines preferred; // a random set, to vary the matching
} matcher;

// Finds the line a required mate, along an alternating path that ends at an idle one.
static bool augment(matcher *m, int line) {
  const ds_lines options = m->pairs[line] & m->unseen, idle = options & ~m->slice->busy;
  if (idle) {
    ds_slice_join(m->slice, line, ds_lines_first(idle & m->preferred ? idle & m->preferred : idle));
    m->unseen = m->required;
    return true;
  }
  m->unseen &= ~options;
  for (ds_lines rest = options; rest;) {
    const int other = ds_lines_take(&rest);
    if (augment(m, m->slice->mate[other])) {
      ds_slice_join(m->slice, line, other);
      return true;
    }
  }
  return false;
}

bool ds_slice_complete(ds_slice *slice, const ds_tail *tail, const ds_demand *demand,
                       ds_random *random) {
  const ds_lines required = demand->required;
  const uint64_t word = ds_random_word(random);
  matcher m = {slice, demand->pairs, required, required, (ds_lines)word << 64 | word};
  for (ds_lines rest = required & ~slice->busy; rest; rest &= ~slice->busy)
    augment(&m, ds_lines_take(&rest));
  // The sets of partners that can serve form a matroid, so taking the cheapest first is best.
  for (int side = 0; side < 2; side++) {
    ds_lines partners = demand->partners & tail->sides[!side] & ~required & ~slice->busy;
    while (required & tail->sides[side] & ~slice->busy) {
      if (!partners)
        return false;
      const int partner = lowest(partners, demand->costs);
      partners &= ~ds_line(partner);
      augment(&m, partner);
    }
  }
  return true;
}
