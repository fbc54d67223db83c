// The value of a long sequence, from balanced trees of products. Inner nodes hold integers over one
// denominator, so that only the root is brought to lowest terms.
#include "core/deterioration/check.h"

#include <assert.h>

// Each operation is there once, and after those before it on its route. `places` count from 1.
static ds_status check_places(const ds_vt_instance *instance, const ds_vt_schedule *schedule,
                              int *places, ds_error *error) {
  for (int place = 0; place < schedule->length; place++) {
    const int cell = schedule->sequence[place];
    if (places[cell] || !ds_vt_exists(instance, cell))
      return DS_FAIL(error, DS_REJECTED, "job %d is once too often on machine %d",
                     cell / instance->columns + 1, cell % instance->columns + 1);
    places[cell] = place + 1;
  }
  for (int job = 0; job < instance->jobs; job++)
    for (int step = 0, before = 0; step < instance->columns; step++) {
      const int cell = ds_vt_step(instance, job, step), machine = cell % instance->columns;
      if (!ds_vt_exists(instance, cell))
        continue;
      if (!places[cell])
        return DS_FAIL(error, DS_REJECTED, "job %d is missing on machine %d", job + 1, machine + 1);
      if (places[cell] < before && !ds_vt_is_open(instance, job))
        return DS_FAIL(error, DS_REJECTED, "job %d visits machine %d too early", job + 1,
                       machine + 1);
      before = places[cell];
    }
  return DS_OK;
}

// Jobs run back to back from time 1: the last ends at end / scale, and their ends sum to sum /
// scale.
static void sum_ends(mpq_srcptr factors, const int *jobs, int count, mpz_ptr sum, mpz_ptr end,
                     mpz_ptr scale) {
  if (count == 1) {
    mpz_set(sum, mpq_numref(&factors[*jobs]));
    mpz_set(end, sum);
    mpz_set(scale, mpq_denref(&factors[*jobs]));
    return;
  }
  DS_INTEGER(later_sum);
  DS_INTEGER(later_end);
  DS_INTEGER(later_scale);
  sum_ends(factors, jobs, count / 2, sum, end, scale);
  sum_ends(factors, jobs + count / 2, count - count / 2, later_sum, later_end, later_scale);
  mpz_mul(sum, sum, later_scale);
  mpz_addmul(sum, end, later_sum);
  mpz_mul(end, end, later_end);
  mpz_mul(scale, scale, later_scale);
}

static void total_completion(const ds_vt_instance *instance, const ds_vt_schedule *schedule) {
  mpz_ptr sum = mpq_numref(schedule->value), scale = mpq_denref(schedule->value);
  DS_INTEGER(end);
  mpq_set_ui(schedule->value, 0, 1);
  if (schedule->length > 0)
    sum_ends(instance->factors, schedule->sequence, schedule->length, sum, end, scale);
  mpz_addmul_ui(sum, scale, (unsigned long)(instance->jobs - schedule->length));
  mpq_canonicalize(schedule->value);
}

// Raises `worst` to the lateness of each of these jobs, the last of which ends at `end`.
static void raise_lateness(const ds_vt_instance *instance, const int *jobs, int count,
                           mpq_srcptr end, mpq_ptr worst) {
  mpq_srcptr soonest = &instance->due[jobs[0]];
  for (int place = 1; place < count; place++)
    if (mpq_cmp(&instance->due[jobs[place]], soonest) < 0)
      soonest = &instance->due[jobs[place]];
  DS_RATIONAL(time);
  mpq_sub(time, end, soonest);
  // None of them ends later or is due sooner than that.
  if (mpq_cmp(time, worst) <= 0)
    return;
  if (count == 1) {
    mpq_swap(worst, time);
    return;
  }
  const int half = count / 2;
  raise_lateness(instance, jobs + half, count - half, end, worst);
  ds_rational_product(time, instance->factors, jobs + half, count - half);
  mpq_div(time, end, time);
  raise_lateness(instance, jobs, half, time, worst);
}

static void largest_lateness(const ds_vt_instance *instance, const ds_vt_schedule *schedule) {
  DS_RATIONAL(time);
  mpq_set_ui(schedule->value, 0, 1);
  for (int job = 0; job < instance->jobs; job++)
    if (!ds_vt_exists(instance, job)) {
      mpq_sub(time, &instance->factors[job], &instance->due[job]);
      ds_rational_raise(schedule->value, time);
    }
  ds_rational_product(time, instance->factors, schedule->sequence, schedule->length);
  if (schedule->length > 0)
    raise_lateness(instance, schedule->sequence, schedule->length, time, schedule->value);
}

// One of two machines: its operations in order, and the places among them of the jobs that it sends
// on to the other machine and that it takes in.
typedef struct line {
  int *cells, count;
  int *sent, sent_count, *taken, taken_count;
} line;

// A stretch of crossings, over one denominator: the work of the sending machine up to them, that of
// the taking machine from them on, and the longest path that begins on one and ends on the other.
typedef struct stretch {
  mpz_ptr sender, taker, path, scale;
} stretch;

static void cross_once(mpq_srcptr factors, const line *from, const line *to, int crossing,
                       stretch span) {
  const int begin = crossing > 0 ? from->sent[crossing - 1] + 1 : 0;
  const int end = crossing + 1 < to->taken_count ? to->taken[crossing + 1] : to->count;
  DS_RATIONAL(before);
  DS_RATIONAL(after);
  ds_rational_product(before, factors, from->cells + begin, from->sent[crossing] + 1 - begin);
  ds_rational_product(after, factors, to->cells + to->taken[crossing], end - to->taken[crossing]);
  mpz_mul(span.sender, mpq_numref(before), mpq_denref(after));
  mpz_mul(span.taker, mpq_denref(before), mpq_numref(after));
  mpz_mul(span.path, mpq_numref(before), mpq_numref(after));
  mpz_mul(span.scale, mpq_denref(before), mpq_denref(after));
}

static void cross(mpq_srcptr factors, const line *from, const line *to, int first, int count,
                  stretch span) {
  if (count == 1) {
    cross_once(factors, from, to, first, span);
    return;
  }
  DS_INTEGER(sender);
  DS_INTEGER(taker);
  DS_INTEGER(path);
  DS_INTEGER(scale);
  cross(factors, from, to, first, count / 2, span);
  cross(factors, from, to, first + count / 2, count - count / 2,
        (stretch){sender, taker, path, scale});
  // The path crosses in the earlier half or in the later.
  mpz_mul(span.path, span.path, taker);
  mpz_mul(path, path, span.sender);
  if (mpz_cmp(path, span.path) > 0)
    mpz_swap(path, span.path);
  mpz_mul(span.sender, span.sender, sender);
  mpz_mul(span.taker, span.taker, taker);
  mpz_mul(span.scale, span.scale, scale);
}

static void raise_to_paths(mpq_srcptr factors, const line *from, const line *to, mpq_ptr makespan) {
  DS_RATIONAL(path);
  ds_rational_product(path, factors, from->cells, from->count);
  ds_rational_raise(makespan, path);
  if (from->sent_count == 0)
    return;
  DS_INTEGER(sender);
  DS_INTEGER(taker);
  cross(factors, from, to, 0, from->sent_count,
        (stretch){sender, taker, mpq_numref(path), mpq_denref(path)});
  mpq_canonicalize(path);
  ds_rational_raise(makespan, path);
}

// False unless the sequence has the form in which no path changes machine twice.
static bool split_lines(const ds_vt_schedule *schedule, const int *places, line lines[2]) {
  for (int place = 0; place < schedule->length; place++) {
    const int cell = schedule->sequence[place], other = cell ^ 1;
    line *own = &lines[cell % 2];
    if (places[other] > places[cell]) {
      if (own->taken_count > 0)
        return false;
      own->sent[own->sent_count++] = own->count;
    } else if (places[other]) {
      const line *sender = &lines[other % 2];
      if (sender->cells[sender->sent[own->taken_count]] != other)
        return false;
      own->taken[own->taken_count++] = own->count;
    }
    own->cells[own->count++] = cell;
  }
  return true;
}

static ds_status two_machine_makespan(const ds_vt_instance *instance,
                                      const ds_vt_schedule *schedule, const int *places,
                                      ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  line lines[2];
  for (int machine = 0; machine < 2; machine++)
    lines[machine] = (line){.cells = DS_NEW(&arena, int, instance->jobs),
                            .sent = DS_NEW(&arena, int, instance->jobs),
                            .taken = DS_NEW(&arena, int, instance->jobs)};
  DS_TRY(ds_arena_check(&arena, error));
  if (!split_lines(schedule, places, lines))
    return DS_FAIL(error, DS_BAD_INPUT,
                   "orders of this form can be checked only with their starts");
  assert(lines[0].sent_count == lines[1].taken_count);
  mpq_set_ui(schedule->value, 1, 1);
  raise_to_paths(instance->factors, &lines[0], &lines[1], schedule->value);
  raise_to_paths(instance->factors, &lines[1], &lines[0], schedule->value);
  return DS_OK;
}

ds_status ds_vt_check_sequence(const ds_vt_instance *instance, ds_vt_schedule *schedule,
                               ds_error *error) {
  DS_SCOPED(ds_arena) arena = {0};
  int *places = DS_NEW(&arena, int, ds_vt_cells(instance));
  DS_TRY(ds_arena_check(&arena, error));
  DS_TRY(check_places(instance, schedule, places, error));
  if (instance->columns == 2 && instance->objective == DS_VT_CMAX)
    return two_machine_makespan(instance, schedule, places, error);
  if (instance->machines > 1)
    return DS_FAIL(error, DS_BAD_INPUT, "this case can be checked only with its starts");
  if (instance->objective == DS_VT_CMAX)
    ds_rational_product(schedule->value, instance->factors, schedule->sequence, schedule->length);
  else if (instance->objective == DS_VT_SUMC)
    total_completion(instance, schedule);
  else
    largest_lateness(instance, schedule);
  return DS_OK;
}
