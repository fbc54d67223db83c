#include "search/enumerate/grid.h"

static int blocks_for(int count) {
  return (count + DS_LANES - 1) / DS_LANES;
}

void ds_grid_init(ds_grid *grid, int jobs, int machines) {
  *grid = (ds_grid){.jobs = {.count = jobs, .blocks = blocks_for(jobs)},
                    .machines = {.count = machines, .blocks = blocks_for(machines)}};
}

static void sum_side(ds_grid *grid, ds_grid_side *side, const ds_grid_side *other) {
  grid->total = 0;
  for (int block = 0; block < side->blocks; block++) {
    ds_lanes sums = {0}, longest = {0};
    for (int k = 0; k < other->count; k++) {
      sums += other->durations[k].blocks[block];
      longest = ds_lanes_max(longest, other->durations[k].blocks[block]);
    }
    side->sums.blocks[block] = sums;
    grid->total += ds_lanes_sum(sums);
    grid->bound = DS_MAX(grid->bound, ds_lanes_largest(sums));
    grid->longest = DS_MAX(grid->longest, ds_lanes_largest(longest));
  }
}

void ds_grid_sum(ds_grid *grid) {
  grid->longest = grid->bound = 0;
  sum_side(grid, &grid->jobs, &grid->machines);
  sum_side(grid, &grid->machines, &grid->jobs);
}
