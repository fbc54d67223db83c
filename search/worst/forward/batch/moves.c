#include "search/worst/forward/batch/moves.h"
#ifdef __x86_64__

// Going on wastes the lanes that wait at a clash, and stopping costs a test of the bounds.
#define MOST_MOMENTS 8

// Of the operation with one partner, given as a set; 0 for the empty set.
DS_AVX2_INLINE ds_vector duration_with(const ds_batch_line *line, ds_vector partner,
                                       bool has_high_bytes) {
  const ds_vector hash = partner * DS_MEMBER_HASH_FACTOR >> DS_MEMBER_HASH_SHIFT;
  ds_vector duration = ds_look_up(line->by_member.low, hash);
  if (has_high_bytes)
    duration |= ds_look_up(line->by_member.high, hash) << 8;
  return duration;
}

// Lets time pass for the lines from `first` to `end`, and returns the set of those that are free.
DS_AVX2_INLINE ds_vector free_after(const ds_batch_shop *shop, ds_block *block, int first, int end,
                                    ds_vector time) {
  ds_vector free_lines = ds_repeated(0);
  for (int line = first; line < end; line++) {
    const ds_vector running = ds_excess(block->lines[line].running, time);
    block->lines[line].running = running;
    free_lines |= shop->lines[line].member & ds_is_zero(running);
  }
  return free_lines;
}

// Returns a vector that is not zero where one of these lines has several partners.
DS_AVX2_INLINE ds_vector find_partners(const ds_block *block, int first, int end,
                                       ds_vector free_partners, ds_openings *openings) {
  ds_vector several = ds_repeated(0);
  for (int line = first; line < end; line++) {
    const ds_block_line *of = &block->lines[line];
    const ds_vector partners = of->pending & free_partners & ds_is_zero(of->running);
    openings->partners[line] = partners;
    several |= ds_without_first(partners);
  }
  return several;
}

DS_AVX2_INLINE void advance(const ds_batch_shop *shop, ds_block *block, ds_vector time,
                            ds_openings *openings) {
  const int jobs = shop->jobs, lines = ds_batch_line_count(shop);
  const ds_vector free_jobs = free_after(shop, block, 0, jobs, time);
  const ds_vector free_machines = free_after(shop, block, jobs, lines, time);
  block->now += time;
  openings->clash = ~ds_is_zero(find_partners(block, 0, jobs, free_machines, openings) |
                                find_partners(block, jobs, lines, free_jobs, openings));
}

// Returns the time until the line is free.
DS_AVX2_INLINE ds_vector start(const ds_batch_shop *shop, ds_block *block, int line,
                               ds_vector partner, bool has_high_bytes) {
  block->lines[line].pending ^= partner;
  return block->lines[line].running += duration_with(&shop->lines[line], partner, has_high_bytes);
}

DS_AVX2 void ds_block_decide(const ds_batch_shop *shop, ds_block *block, ds_vector job,
                             ds_vector machine, ds_openings *openings) {
  const int jobs = shop->jobs, lines = ds_batch_line_count(shop);
  const bool has_high_bytes = shop->has_high_bytes;
  const ds_vector passes = ds_is_zero(machine);
  for (int line = 0; line < jobs; line++) {
    const ds_vector decides = ds_equal(job, shop->lines[line].member);
    block->lines[line].running |= decides & passes;
    start(shop, block, line, decides & machine, has_high_bytes);
  }
  for (int line = jobs; line < lines; line++)
    start(shop, block, line, ds_equal(machine, shop->lines[line].member) & job, has_high_bytes);
  advance(shop, block, ds_repeated(0), openings);
}

DS_AVX2_INLINE ds_vector member_count(ds_vector set) {
  static const uint8_t counts[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
  return ds_look_up(counts, set & 15) + ds_look_up(counts, set >> 4 & 15) +
         ds_look_up(counts, set >> 8 & 15) + ds_look_up(counts, set >> 12);
}

// The first job with several machines decides. If there is none, a machine with several jobs is the
// only partner of each, and so must take one. A job can pass only if others can take its machines.
DS_AVX2 void ds_block_find_options(const ds_batch_shop *shop, ds_block *block,
                                   const ds_openings *openings) {
  const int jobs = shop->jobs;
  ds_vector job = ds_repeated(0), machine = job, options = job, contested = job;
  for (int line = ds_batch_line_count(shop) - 1; line >= jobs; line--) {
    const ds_vector has_no_choice = ds_is_zero(ds_without_first(openings->partners[line]));
    machine = ds_where(has_no_choice, machine, shop->lines[line].member);
    options = ds_where(has_no_choice, options, openings->partners[line]);
    contested |= shop->lines[line].member & ~has_no_choice;
  }
  for (int line = jobs - 1; line >= 0; line--) {
    const ds_vector has_no_choice = ds_is_zero(ds_without_first(openings->partners[line]));
    job = ds_where(has_no_choice, job, shop->lines[line].member);
    options = ds_where(has_no_choice, options, openings->partners[line]);
  }
  ds_vector rivals = ds_repeated(jobs); // with the job itself; a condition counts as -1
  for (int line = 0; line < jobs; line++)
    rivals += ds_is_zero(openings->partners[line] & options);
  const ds_vector may_pass =
      ~ds_is_zero(job) & ds_holds(contested, options) & ds_less(member_count(options), rivals);
  block->job = job;
  block->machine = machine;
  block->options = options | (may_pass & DS_PASS);
}

// In the lanes without a clash. Returns the time until the next operation ends, if any runs.
DS_AVX2_INLINE ds_vector start_openings(const ds_batch_shop *shop, ds_block *block,
                                        const ds_openings *openings, bool has_high_bytes) {
  const int jobs = shop->jobs, lines = ds_batch_line_count(shop);
  const ds_vector clash = openings->clash;
  for (int line = 0; line < jobs; line++)
    start(shop, block, line, openings->partners[line] & ~clash, has_high_bytes);
  ds_vector least = ds_repeated(-1); // less one, which puts a free machine last
  for (int line = jobs; line < lines; line++)
    least = ds_lesser_unsigned(
        least, start(shop, block, line, openings->partners[line] & ~clash, has_high_bytes) - 1);
  return (least + 1) & ~clash;
}

// Frees the jobs that have passed. True where the matching is maximal all the same.
DS_AVX2_INLINE ds_vector end_passes(const ds_batch_shop *shop, ds_block *block) {
  ds_vector passed_over = ds_repeated(0);
  for (int job = 0; job < shop->jobs; job++) {
    const ds_vector has_passed = ds_equal(block->lines[job].running, ds_repeated(-1));
    passed_over |= has_passed & block->lines[job].pending;
    block->lines[job].running &= ~has_passed;
  }
  return ds_is_zero(passed_over &
                    free_after(shop, block, shop->jobs, ds_batch_line_count(shop), ds_repeated(0)));
}

DS_AVX2_INLINE ds_vector make_forced_moves(const ds_batch_shop *shop, ds_block *block,
                                           ds_vector in_use, ds_openings *openings,
                                           bool has_high_bytes) {
  const ds_vector time = start_openings(shop, block, openings, has_high_bytes);
  in_use &= end_passes(shop, block);
  advance(shop, block, time, openings);
  const int few = ds_member_count(ds_lanes_where(in_use)) / 4;
  for (int moment = 1;
       moment < MOST_MOMENTS && ds_member_count(ds_lanes_where(in_use & ~openings->clash)) > few;
       moment++)
    advance(shop, block, start_openings(shop, block, openings, has_high_bytes), openings);
  return in_use;
}

DS_AVX2 ds_vector ds_block_make_forced_moves(const ds_batch_shop *shop, ds_block *block,
                                             ds_vector in_use, ds_openings *openings) {
  assert(!ds_in_any_lane(in_use & openings->clash));
  return shop->has_high_bytes ? make_forced_moves(shop, block, in_use, openings, true)
                              : make_forced_moves(shop, block, in_use, openings, false);
}

#endif
