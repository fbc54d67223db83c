#include "search/worst/states.h"

#include "core/random.h"

#define MACHINE_BITS 6
#define GAP_BITS 8
#define MOST_WORDS (2 * DS_MAX_SEARCH_SIDE) // a job's operations, and a word for the rest

typedef struct packed {
  int bits;
  uint64_t words[MOST_WORDS + 1];
} packed;

ds_states ds_states_make(const ds_instance *instance, uint64_t slots, bool with_gaps,
                         ds_arena *arena) {
  ds_time longest = 0;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    longest = DS_MAX(longest, instance->durations[cell]);
  const int time_bits = ds_bit_length(longest);
  const int job_bits = instance->machines + time_bits + MACHINE_BITS + with_gaps * GAP_BITS;
  const int words = (instance->jobs * job_bits + 63) / 64;
  return (ds_states){ds_memory_make(words, slots, arena), time_bits, with_gaps};
}

static ds_time remainder_of(const ds_partial *partial, int job, ds_time now) {
  return DS_MAX(partial->jobs.free_at[job] - now, 0);
}

// A job that has ended cannot be the last, since an operation starts now: its gaps do not matter.
static int gap_history(const ds_partial *partial, int job, ds_time now) {
  const bool ended = !partial->jobs.pending[job] && partial->jobs.free_at[job] <= now;
  return ended ? 0 : ds_partial_gap_history(partial, job, now);
}

static void append(packed *state, uint64_t field, int bits) {
  const int word = state->bits / 64, used = state->bits % 64;
  state->words[word] |= field << used;
  state->words[word + 1] = field >> 1 >> (63 - used);
  state->bits += bits;
}

static void pack(const ds_states *states, const ds_partial *partial, ds_time now, packed *state) {
  state->words[0] = state->bits = 0;
  for (int job = 0; job < partial->jobs.count; job++) {
    const ds_time remainder = remainder_of(partial, job, now);
    append(state, partial->jobs.pending[job], partial->machines.count);
    append(state, remainder, states->time_bits);
    append(state, remainder > 0 ? partial->machine_of[job] : 0, MACHINE_BITS);
    if (states->with_gaps)
      append(state, gap_history(partial, job, now), GAP_BITS);
  }
}

// Cheaper than packing, which most states never need.
static uint64_t hash_of(const ds_states *states, const ds_partial *partial, ds_time now) {
  const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
  uint64_t operations = 0, times = 0;
  for (int job = 0; job < partial->jobs.count; job++) {
    operations = (operations + partial->jobs.pending[job]) * odd;
    times = (times + remainder_of(partial, job, now)) * odd;
  }
  for (int job = 0; states->with_gaps && job < partial->jobs.count; job++)
    times = (times + gap_history(partial, job, now)) * odd;
  return ds_mix(ds_mix(operations) + times);
}

bool ds_states_recall(const ds_states *states, const ds_partial *partial, ds_time now,
                      int64_t *value) {
  const uint64_t hash = hash_of(states, partial, now);
  if (!ds_memory_may_hold(&states->memory, hash))
    return false;
  packed state;
  pack(states, partial, now, &state);
  return ds_memory_recall(&states->memory, (ds_key){hash, state.words}, value);
}

void ds_states_keep(const ds_states *states, const ds_partial *partial, ds_time now, int64_t value,
                    uint64_t nodes) {
  packed state;
  pack(states, partial, now, &state);
  ds_memory_keep(&states->memory, (ds_key){hash_of(states, partial, now), state.words}, value,
                 nodes);
}
