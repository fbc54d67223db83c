#include "core/deterioration/check.h"

#include <stdlib.h>

// The operations in the order of their starts, with their ends.
typedef struct timetable {
  const ds_vt_instance *instance;
  const ds_vt_schedule *schedule;
  mpq_ptr starts, ends;
  int *cells, count;
  // For each operation, the one before it on its job and on its machine, or -1.
  int *job_before, *machine_before;
  int *job_last, *machine_last;
  ds_rationals pool;
} timetable;

static void timetable_release(timetable *table) {
  ds_rationals_release(&table->pool);
}

static int earlier(const void *left, const void *right, void *context) {
  mpq_srcptr starts = context;
  return mpq_cmp(&starts[*(const int *)left], &starts[*(const int *)right]);
}

static void link_operations(timetable *table) {
  const ds_vt_instance *instance = table->instance;
  for (int job = 0; job < instance->jobs; job++)
    table->job_last[job] = -1;
  for (int machine = 0; machine < instance->machines; machine++)
    table->machine_last[machine] = -1;
  for (int place = 0; place < table->count; place++) {
    const int cell = table->cells[place], job = cell / instance->columns;
    const int machine = ds_vt_machine(instance, table->schedule, cell);
    table->job_before[cell] = table->job_last[job];
    table->machine_before[cell] = table->machine_last[machine];
    table->job_last[job] = table->machine_last[machine] = cell;
  }
}

static ds_status timetable_init(timetable *table, const ds_vt_instance *instance,
                                const ds_vt_schedule *schedule, ds_error *error) {
  const int cells = ds_vt_cells(instance);
  ds_arena *arena = &table->pool.arena;
  *table = (timetable){.instance = instance, .schedule = schedule, .starts = schedule->starts};
  table->ends = ds_rationals_take(&table->pool, cells);
  table->cells = DS_NEW(arena, int, cells);
  table->job_before = DS_NEW(arena, int, cells);
  table->machine_before = DS_NEW(arena, int, cells);
  table->job_last = DS_NEW(arena, int, instance->jobs);
  table->machine_last = DS_NEW(arena, int, instance->machines);
  DS_TRY(ds_arena_check(arena, error));
  for (int cell = 0; cell < cells; cell++) {
    if (!ds_vt_exists(instance, cell))
      continue;
    if (mpq_cmp_ui(&table->starts[cell], 1, 1) < 0)
      return DS_FAIL(error, DS_REJECTED, "job %d has no start from time 1 on for machine %d",
                     cell / instance->columns + 1, ds_vt_machine(instance, schedule, cell) + 1);
    mpq_mul(&table->ends[cell], &table->starts[cell], &instance->factors[cell]);
    table->cells[table->count++] = cell;
  }
  qsort_r(table->cells, table->count, sizeof(int), earlier, table->starts);
  link_operations(table);
  return DS_OK;
}

static bool overlaps(const timetable *table, int before, int cell) {
  return before >= 0 && mpq_cmp(&table->ends[before], &table->starts[cell]) > 0;
}

static ds_status check_overlaps(const timetable *table, ds_error *error) {
  const int columns = table->instance->columns;
  for (int place = 0; place < table->count; place++) {
    const int cell = table->cells[place], job = cell / columns;
    const int machine = ds_vt_machine(table->instance, table->schedule, cell);
    if (overlaps(table, table->job_before[cell], cell))
      return DS_FAIL(error, DS_REJECTED, "job %d is on machines %d and %d at once", job + 1,
                     table->job_before[cell] % columns + 1, machine + 1);
    if (overlaps(table, table->machine_before[cell], cell))
      return DS_FAIL(error, DS_REJECTED, "machine %d holds jobs %d and %d at once", machine + 1,
                     table->machine_before[cell] / columns + 1, job + 1);
  }
  return DS_OK;
}

static ds_status check_route(const timetable *table, int job, ds_error *error) {
  const ds_vt_instance *instance = table->instance;
  for (int step = 0, before = -1; step < instance->columns; step++) {
    const int cell = ds_vt_step(instance, job, step);
    if (!ds_vt_exists(instance, cell))
      continue;
    if (overlaps(table, before, cell))
      return DS_FAIL(error, DS_REJECTED, "job %d visits machine %d before machine %d", job + 1,
                     cell % instance->columns + 1, before % instance->columns + 1);
    before = cell;
  }
  return DS_OK;
}

static void evaluate(const timetable *table, mpq_ptr value) {
  const ds_vt_instance *instance = table->instance;
  DS_RATIONAL(term);
  mpq_set_ui(value, 0, 1);
  for (int job = 0; job < instance->jobs; job++) {
    mpq_set_ui(term, 1, 1);
    if (table->job_last[job] >= 0)
      mpq_set(term, &table->ends[table->job_last[job]]);
    if (instance->objective == DS_VT_LMAX)
      mpq_sub(term, term, &instance->due[job]);
    if (instance->objective == DS_VT_SUMC)
      mpq_add(value, value, term);
    else
      ds_rational_raise(value, term);
  }
}

ds_status ds_vt_check_starts(const ds_vt_instance *instance, ds_vt_schedule *schedule,
                             ds_error *error) {
  DS_SCOPED(timetable) table = {0};
  DS_TRY(timetable_init(&table, instance, schedule, error));
  DS_TRY(check_overlaps(&table, error));
  for (int job = 0; job < instance->jobs; job++)
    if (!ds_vt_is_open(instance, job))
      DS_TRY(check_route(&table, job, error));
  evaluate(&table, schedule->value);
  return DS_OK;
}

// For each operation, the first of the unbroken run on its job or machine that it belongs to.
static void find_runs(const timetable *table, const int *before, int *first) {
  for (int place = 0; place < table->count; place++) {
    const int cell = table->cells[place], other = before[cell];
    const bool joined = other >= 0 && mpq_equal(&table->ends[other], &table->starts[cell]);
    first[cell] = joined ? first[other] : cell;
  }
}

// Walks back from the operation's start to time 1 over the runs of its job and its machine.
static bool waits_of_need(const timetable *table, int *const first[2], int cell) {
  const int *before[2] = {table->job_before, table->machine_before};
  int cursor[2] = {before[0][cell], before[1][cell]};
  mpq_srcptr covered = &table->starts[cell];
  for (bool moved = true; moved;) {
    moved = false;
    for (int line = 0; line < 2; line++)
      if (cursor[line] >= 0 && mpq_cmp(&table->ends[cursor[line]], covered) >= 0) {
        const int head = first[line][cursor[line]];
        if (mpq_cmp(&table->starts[head], covered) < 0)
          covered = &table->starts[head];
        cursor[line] = before[line][head];
        moved = true;
      }
  }
  return ds_rational_is_one(covered);
}

static ds_vt_chain find_chain(const timetable *table, const int *job_first) {
  ds_vt_chain chain = {0};
  mpq_srcptr latest = NULL;
  for (int job = 0; job < table->instance->jobs; job++) {
    const int last = table->job_last[job];
    if (last < 0)
      continue;
    int gaps = 0;
    for (int cell = last; (cell = table->job_before[job_first[cell]]) >= 0;)
      gaps++;
    const int order = latest ? mpq_cmp(&table->ends[last], latest) : 1;
    if (order > 0 || (order == 0 && gaps < chain.gaps)) {
      latest = &table->ends[last];
      chain = (ds_vt_chain){job, gaps};
    }
  }
  return chain;
}

ds_status ds_vt_check_dense(const ds_vt_instance *instance, const ds_vt_schedule *schedule,
                            ds_vt_chain *chain, ds_error *error) {
  DS_SCOPED(timetable) table = {0};
  DS_TRY(timetable_init(&table, instance, schedule, error));
  int *const first[2] = {DS_NEW(&table.pool.arena, int, ds_vt_cells(instance)),
                         DS_NEW(&table.pool.arena, int, ds_vt_cells(instance))};
  DS_TRY(ds_arena_check(&table.pool.arena, error));
  find_runs(&table, table.job_before, first[0]);
  find_runs(&table, table.machine_before, first[1]);
  for (int place = 0; place < table.count; place++) {
    const int cell = table.cells[place];
    if (!waits_of_need(&table, first, cell))
      return DS_FAIL(error, DS_REJECTED,
                     "not dense: job %d waits for machine %d while both are idle",
                     cell / instance->columns + 1, cell % instance->columns + 1);
  }
  *chain = find_chain(&table, first[0]);
  return DS_OK;
}
