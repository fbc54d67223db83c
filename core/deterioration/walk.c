#include "core/deterioration/walk.h"

// Rows go by job and walks by time, so each block of rows needs a walk of its own.
#define BLOCKS 8

ds_status ds_vt_walk_machine(const ds_vt_instance *instance, const ds_vt_schedule *schedule,
                             int machine, ds_vt_start_taker *take, void *context, ds_error *error) {
  const int columns = instance->columns;
  DS_SCOPED(ds_arena) arena = {0};
  bool *begun = DS_NEW(&arena, bool, instance->jobs);
  DS_TRY(ds_arena_check(&arena, error));
  DS_RATIONAL(clock);
  DS_RATIONAL(sender_clock);
  mpq_set_ui(clock, 1, 1);
  mpq_set_ui(sender_clock, 1, 1);
  const int *sender = schedule->sequence;
  for (int place = 0; place < schedule->length; place++) {
    const int cell = schedule->sequence[place], job = cell / columns;
    const bool arrives = begun[job];
    begun[job] = true;
    if (cell % columns != machine)
      continue;
    if (arrives) {
      // Jobs arrive in the order in which the other machine ran them, and it had not yet waited.
      do
        if (*sender % columns != machine)
          mpq_mul(sender_clock, sender_clock, &instance->factors[*sender]);
      while (*sender++ != (cell ^ 1));
      ds_rational_raise(clock, sender_clock);
    }
    take(context, cell, clock);
    mpq_mul(clock, clock, &instance->factors[cell]);
  }
  return DS_OK;
}

typedef struct block {
  int first, end; // cells
  mpq_ptr starts;
} block;

static void keep_start(void *context, int cell, mpq_srcptr start) {
  const block *rows = context;
  if (cell >= rows->first && cell < rows->end)
    mpq_set(&rows->starts[cell - rows->first], start);
}

static void write_block(FILE *out, const ds_vt_instance *instance, const block *rows) {
  for (int cell = rows->first; cell < rows->end; cell++) {
    mpq_srcptr start = &rows->starts[cell - rows->first];
    fputs(cell % instance->columns ? "," : cell ? "],[" : "[[", out);
    if (ds_vt_exists(instance, cell))
      gmp_fprintf(out, "\"%Zd/%Zd\"", mpq_numref(start), mpq_denref(start));
    else
      fputs("null", out);
  }
}

ds_status ds_vt_write_starts(FILE *out, const ds_vt_instance *instance,
                             const ds_vt_schedule *schedule, ds_error *error) {
  const int cells = ds_vt_cells(instance), size = cells / BLOCKS + 1;
  // A failed write is reported when the output is closed.
  for (int first = 0; first < cells && !ferror(out); first += size) {
    DS_SCOPED(ds_rationals) pool = {0};
    block rows = {first, DS_MIN(first + size, cells), ds_rationals_take(&pool, size)};
    DS_TRY(ds_arena_check(&pool.arena, error));
    for (int machine = 0; machine < instance->machines; machine++)
      DS_TRY(ds_vt_walk_machine(instance, schedule, machine, keep_start, &rows, error));
    write_block(out, instance, &rows);
  }
  fputs("]]", out);
  return DS_OK;
}
