// Two kinds of search take turns in each thread. Scouts are short runs from the root, each with
// other stakes and another horizon; they find most schedules and raise the lower bound. The proof
// is one tree that never restarts, and whose branches the threads share.
#include "search/optimum/pairs/pairs.h"

#include "core/random.h"
#include "search/optimum/pairs/board.h"

#include <math.h>

#define MOST_SIZE (1 << 20)
#define MOST_SIZE_IN_ALL (1 << 23) // over all threads: at most 550 MB

enum {
  NODE = 256,        // the work that counts as a node
  SLICE = 64 * NODE, // the work between two looks at the board
};

typedef struct {
  ds_board *board;
  ds_view view;
  ds_random random;
  ds_tree scout, prover;
  bool has_branch;
  uint64_t scouts, scouted, proved;
} worker;

static ds_status worker_init(worker *w, ds_board *board, int number, ds_arena *arena,
                             ds_error *error) {
  const ds_incumbent *best = board->best;
  *w = (worker){
      .board = board,
      .view = {.upper = DS_MAX_TIME, .starts = DS_NEW(arena, ds_time, ds_cells(best->instance))},
      .random = ds_random_stream(best->nodes, number)};
  DS_TRY(ds_tree_init(&w->scout, best->instance, best->upper, arena, error));
  DS_TRY(ds_tree_init(&w->prover, best->instance, best->upper, arena, error));
  ds_board_exchange(board, &w->view, ds_windows_size(best->instance) / NODE);
  return DS_OK;
}

// Long operations come first, and those whose windows have often closed.
static void set_stakes(worker *w, ds_tree *tree, double noise) {
  const ds_instance *instance = tree->windows.instance;
  for (int cell = 0; cell < ds_cells(instance); cell++) {
    const double blame = (double)(w->scout.blame[cell] + w->prover.blame[cell]);
    const double stake = (double)(instance->durations[cell] + 1) * sqrt(sqrt(blame + 1));
    ds_windows_set_stake(&tree->windows, cell, stake * (1 + noise * ds_random_real(&w->random)));
  }
}

static void adopt_heads(worker *w, const ds_windows *windows) {
  const ds_instance *instance = windows->instance;
  for (int cell = 0; cell < ds_cells(instance); cell++)
    w->view.starts[cell] = instance->durations[cell] ? ds_windows_head(windows, cell) : DS_ABSENT;
  w->view.upper = ds_makespan(instance, w->view.starts);
}

// Searches one slice for a schedule shorter than the best, and tells the board.
static ds_outcome advance(worker *w, ds_tree *tree, uint64_t failures) {
  ds_windows *windows = &tree->windows;
  const uint64_t before = windows->work;
  ds_windows_set_horizon(windows, DS_MIN(windows->horizon, w->view.upper - 1));
  const ds_outcome outcome = ds_tree_search(tree, SLICE, failures);
  *(tree == &w->scout ? &w->scouted : &w->proved) += windows->work - before;
  if (outcome == DS_FOUND)
    adopt_heads(w, windows);
  ds_board_exchange(w->board, &w->view, 1 + (windows->work - before) / NODE);
  return outcome;
}

// 1, 1, 2, 1, 1, 2, 4, ... from place 1: each length of run gets the same share (Luby et al.).
static uint64_t luby(uint64_t place) {
  while (place & (place + 1))
    place -= (UINT64_C(1) << (63 - __builtin_clzll(place))) - 1;
  return (place + 1) / 2;
}

static void scout(worker *w) {
  ds_tree *tree = &w->scout;
  const uint64_t failures = 32 * luby(++w->scouts);
  const bool bold = ds_random_real(&w->random) < 0.9;
  const ds_time gap = w->view.upper - w->view.lower;
  ds_tree_restart(tree, w->view.upper - 1 - (bold ? ds_random_below(&w->random, gap) : 0), NULL);
  tree->guide = w->view.starts;
  set_stakes(w, tree, 1);
  ds_outcome outcome = DS_PAUSED;
  while (outcome == DS_PAUSED && tree->failures < failures && !w->view.final)
    outcome = advance(w, tree, failures);
  if (outcome == DS_EXHAUSTED) {
    w->view.lower = tree->windows.horizon + 1;
    ds_board_exchange(w->board, &w->view, 0);
  }
}

static void prove(worker *w) {
  ds_tree *tree = &w->prover;
  if (w->proved % (16 * SLICE) < SLICE + 1000)
    set_stakes(w, tree, 0);
  if (advance(w, tree, UINT64_MAX) == DS_EXHAUSTED) {
    w->has_branch = false;
    ds_board_close_branch(w->board);
    ds_board_exchange(w->board, &w->view, 0);
  } else if (omp_get_num_threads() > 1) {
    ds_board_offer_branch(w->board, tree);
  }
}

static void take_turn(worker *w) {
  const bool proof_is_due = w->scouted > 300000 + w->proved / 4;
  if (proof_is_due && !w->has_branch)
    w->has_branch = ds_board_take_branch(w->board, &w->prover);
  if (proof_is_due && w->has_branch)
    prove(w);
  else
    scout(w);
}

bool ds_pairs_fit(const ds_instance *instance) {
  return ds_windows_size(instance) <= MOST_SIZE;
}

ds_status ds_search_pairs(ds_incumbent *best, ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  DS_SCOPED(ds_board) board = {0};
  const int room = (int)(MOST_SIZE_IN_ALL / ds_windows_size(best->instance));
  const int threads = DS_MAX(1, DS_MIN(best->budget->threads, room));
  worker *workers = DS_NEW(&arena, worker, threads);
  DS_TRY(ds_board_init(&board, best, &arena, error));
  DS_TRY(worker_init(workers, &board, 0, &arena, error));
  while (!workers->view.final && (threads == 1 || workers->scouted < 100000))
    take_turn(workers);
  if (workers->view.final)
    return DS_OK;
  for (int number = 1; number < threads; number++)
    DS_TRY(worker_init(&workers[number], &board, number, &arena, error));
#pragma omp parallel num_threads(threads)
  for (worker *w = &workers[omp_get_thread_num()]; !w->view.final;)
    take_turn(w);
  return DS_OK;
}
