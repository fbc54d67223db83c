#include "search/optimum/pairs/worker.h"

#include "search/optimum/dispatch.h"

#include <math.h>

enum {
  NODE = 256,            // the vector steps that count as a node
  SLICE = 64,            // nodes between two looks at the board
  SCOUT_FAILURES = 32,   // the shortest scouts end after this many failures,
  SCOUT_NODES = 1 << 16, // or nodes
  OPENING = 1200,        // nodes of scouting before the proof begins
  PROOF_SHARE = 4,       // after that, nodes of proof for each node of scouting
  PASSES = 32,           // of the dispatcher in a turn
};

static const ds_instance *instance_of(const ds_worker *w) {
  return w->board->best->instance;
}

uint64_t ds_worker_cost(const ds_instance *instance) {
  return ds_windows_size(instance) / 64;
}

ds_status ds_worker_init(ds_worker *worker, ds_board *board, int number, ds_arena *arena,
                         ds_error *error) {
  const ds_incumbent *best = board->best;
  *worker = (ds_worker){
      .board = board,
      .view = {.upper = DS_MAX_TIME, .starts = DS_NEW(arena, ds_time, ds_cells(best->instance))},
      .random = ds_random_stream(best->nodes, number)};
  DS_TRY(ds_tree_init(&worker->scout, best->instance, best->upper, arena, error));
  DS_TRY(ds_tree_init(&worker->prover, best->instance, best->upper, arena, error));
  worker->scout.guide = worker->view.starts;
  ds_board_exchange(board, &worker->view, ds_worker_cost(best->instance));
  return DS_OK;
}

// Long operations come first, and those whose windows have often closed. Square roots are rounded
// alike on every machine.
static void set_stakes(ds_worker *w, ds_tree *tree, double noise) {
  const ds_instance *instance = instance_of(w);
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    const double blame = (double)(1 + w->scout.blame[cell] + w->prover.blame[cell]);
    const double stake = (double)(1 + instance->durations[cell]) * sqrt(sqrt(blame));
    ds_windows_set_stake(&tree->windows, cell, stake * (1 + noise * ds_random_real(&w->random)));
  }
}

static void adopt_heads(ds_worker *w, const ds_windows *windows) {
  const ds_instance *instance = instance_of(w);
  for (int cell = 0; cell < ds_cells(instance); cell++)
    w->view.starts[cell] = instance->durations[cell] ? ds_windows_head(windows, cell) : DS_ABSENT;
  w->view.upper = ds_makespan(instance, w->view.starts);
}

// Searches one slice for a schedule shorter than the best, and tells the board.
static ds_outcome advance(ds_worker *w, ds_tree *tree, uint64_t failures, uint64_t *account) {
  ds_windows *windows = &tree->windows;
  const uint64_t before = windows->work;
  ds_windows_set_horizon(windows, DS_MIN(windows->horizon, w->view.upper - 1));
  const ds_outcome outcome = ds_tree_search(tree, SLICE * NODE, failures);
  if (outcome == DS_FOUND)
    adopt_heads(w, windows);
  const uint64_t nodes = 1 + (windows->work - before) / NODE;
  *account += nodes;
  ds_board_exchange(w->board, &w->view, nodes);
  return outcome;
}

// 1, 1, 2, 1, 1, 2, 4, ... from place 1: each length of run gets the same share (Luby et al.).
static uint64_t luby(uint64_t place) {
  while (place & (place + 1))
    place -= (UINT64_C(1) << (63 - __builtin_clzll(place))) - 1;
  return (place + 1) / 2;
}

// Most scouts aim anywhere between the bounds, so that a wide gap closes as in a bisection.
static ds_time scout_horizon(ds_worker *w) {
  const ds_time gap = w->view.upper - w->view.lower;
  const bool bold = ds_random_index(&w->random, 8) > 0;
  return w->view.upper - 1 - (bold ? ds_random_below(&w->random, gap) : 0);
}

static void scout(ds_worker *w) {
  ds_tree *tree = &w->scout;
  const uint64_t length = luby(++w->scouts);
  const uint64_t failures = length * SCOUT_FAILURES, end = w->scouting + length * SCOUT_NODES;
  ds_tree_restart(tree, scout_horizon(w), NULL);
  set_stakes(w, tree, 1);
  ds_outcome outcome = DS_PAUSED;
  while (outcome == DS_PAUSED && tree->failures < failures && w->scouting < end && !w->view.final)
    outcome = advance(w, tree, failures, &w->scouting);
  if (outcome == DS_EXHAUSTED) {
    w->view.lower = tree->windows.horizon + 1;
    ds_board_exchange(w->board, &w->view, 0);
  }
}

static void prove(ds_worker *w) {
  ds_tree *tree = &w->prover;
  set_stakes(w, tree, 0);
  ds_outcome outcome = DS_PAUSED;
  for (int slice = 0; slice < 4 && outcome != DS_EXHAUSTED && !w->view.final; slice++)
    outcome = advance(w, tree, UINT64_MAX, &w->proving);
  if (outcome == DS_EXHAUSTED) {
    w->has_branch = false;
    ds_board_close_branch(w->board);
    ds_board_exchange(w->board, &w->view, 0);
  } else if (omp_get_num_threads() > 1) {
    ds_board_offer_branch(w->board, tree);
  }
}

static void dispatch(ds_worker *w) {
  const ds_budget *budget = w->board->best->budget;
  const uint64_t began = w->view.nodes;
  ds_incumbent own = {instance_of(w), budget, w->view.starts, w->view.upper, w->view.lower, began};
  ds_error error;
  w->out_of_memory = ds_dispatch(&own, PASSES, ds_random_word(&w->random), &error) != DS_OK;
  w->view.upper = own.upper;
  w->dispatching += own.nodes - began;
  ds_board_exchange(w->board, &w->view, own.nodes - began);
}

// The larger the instance, the more goes to dispatching: at 20 × 20 about half of the time.
static bool dispatching_is_due(const ds_worker *w) {
  const uint64_t cells = DS_MIN(ds_cells(instance_of(w)), 800);
  return w->dispatching + SLICE < (w->scouting + w->proving) / 1024 * cells * cells / 512;
}

void ds_worker_take_turn(ds_worker *worker) {
  const bool proof_is_due = worker->scouting > OPENING + worker->proving / PROOF_SHARE;
  if (proof_is_due && !worker->has_branch)
    worker->has_branch = ds_board_take_branch(worker->board, &worker->prover);
  if (dispatching_is_due(worker))
    dispatch(worker);
  else if (proof_is_due && worker->has_branch)
    prove(worker);
  else
    scout(worker);
}
