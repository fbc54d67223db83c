#include "search/worst/forward/outline.h"

// When a long operation can start.
typedef struct start_window {
  ds_time earliest, latest;
  ds_short_pieces delays;
} start_window;

static inline int machine_line(const ds_outline *outline, size_t machine) {
  return outline->partial.instance.jobs + (int)machine;
}

static inline ds_time length_of(const ds_outline *outline, ds_short_pieces pieces) {
  return ds_shorts_length(outline->shorts, pieces);
}

static inline ds_members pending_long(const ds_outline *outline, size_t line) {
  return outline->partial.jobs[line].pending & ~outline->shorts->partners[line];
}

// The short work that the job and the machine may have left.
static inline ds_short_pieces pending_short(const ds_outline *outline, size_t job, size_t machine) {
  const ds_short_pieces *of_line = outline->shorts->of_line;
  return (of_line[job] | of_line[machine_line(outline, machine)]) & outline->pending;
}

static inline ds_time earliest_start(const ds_outline *outline, size_t job, size_t machine) {
  return DS_MAX(outline->lines[job].earliest_end,
                outline->lines[machine_line(outline, machine)].earliest_end);
}

// By then neither is in a long operation of the outline so far.
static inline ds_time surely_free(const ds_outline *outline, size_t job, size_t machine) {
  return DS_MAX(outline->lines[job].latest_end,
                outline->lines[machine_line(outline, machine)].latest_end);
}

static void find_first_ready(ds_outline *outline) {
  int64_t first = INT64_MAX;
  for (int job = 0; job < outline->partial.instance.jobs; job++)
    DS_EACH_MEMBER (machine, pending_long(outline, job)) {
      const int64_t ready = earliest_start(outline, job, machine) << 8 | job << 4 | (int)machine;
      first = DS_MIN(first, ready);
    }
  outline->job = first == INT64_MAX ? -1 : (int)(first >> 4 & 15);
  outline->machine = (int)(first & 15);
  outline->now = first == INT64_MAX ? outline->now : first >> 8;
}

ds_outline ds_outline_make(const ds_instance *instance, const ds_shorts *shorts, ds_arena *arena) {
  const int room = (ds_cells(instance) + 1) * ds_line_count(instance);
  ds_line_state *states = DS_NEW(arena, ds_line_state, room);
  ds_outline outline = {.shorts = shorts,
                        .lines = DS_NEW(arena, ds_outline_line, room),
                        .pending = ~(ds_short_pieces)0};
  if (arena->failed)
    return outline;
  outline.partial = ds_partial_make(instance, states);
  find_first_ready(&outline);
  return outline;
}

// A short operation keeps nothing waiting from `from` to `to` if its job or its machine is sure to
// be in a long one all that time.
static ds_short_pieces blocked(const ds_outline *outline, ds_time from, ds_time to) {
  ds_short_pieces pieces = 0;
  for (int line = 0; line < ds_line_count(&outline->partial.instance); line++) {
    const ds_outline_line *state = &outline->lines[line];
    const bool busy = (state->latest_start <= from) & (state->earliest_end >= to);
    pieces |= outline->shorts->of_line[line] & -(ds_short_pieces)busy;
  }
  return pieces;
}

// Within it density starts a long operation on the job or on the machine. The line that is free
// first can absorb that much of its delays.
static start_window window_of(const ds_outline *outline, size_t job, size_t machine) {
  const ds_outline_line *one = &outline->lines[job];
  const ds_outline_line *other = &outline->lines[machine_line(outline, machine)];
  const ds_outline_line *first = one->earliest_end < other->earliest_end ? one : other;
  const ds_outline_line *second = one->earliest_end < other->earliest_end ? other : one;
  const ds_time start = second->earliest_end, free = surely_free(outline, job, machine);
  const ds_short_pieces own = pending_short(outline, job, machine);
  ds_time latest = DS_MIN(start + length_of(outline, own | one->delays | other->delays),
                          free + length_of(outline, own));
  latest = DS_MIN(latest, free + length_of(outline, own & ~blocked(outline, free, latest)));
  ds_short_pieces delays = second->delays | (own & ~blocked(outline, start, latest));
  delays |= ds_shorts_less(outline->shorts, first->delays & ~delays, start - first->earliest_end);
  return (start_window){start, DS_MIN(latest, start + length_of(outline, delays)), delays};
}

// If an operation is barred, and yet the next on one of its lines, the other line has a long one
// before it.
static inline ds_time earliest_with(const ds_outline *outline, size_t job, size_t machine,
                                    size_t partner_line) {
  const bool barred = ds_has_member(outline->barred[job], (int)machine);
  return DS_MAX(earliest_start(outline, job, machine),
                outline->lines[partner_line].earliest_end + barred * outline->shorts->least_long);
}

// When the machine can begin its next long operation, if that is not the job's.
static ds_time machine_taken_at(const ds_outline *outline, size_t job, size_t machine) {
  ds_time earliest = DS_MAX_TIME;
  DS_EACH_MEMBER (rival, pending_long(outline, machine_line(outline, machine)) ^ ds_member(job))
    earliest = DS_MIN(earliest, earliest_with(outline, rival, machine, rival));
  return earliest;
}

static ds_time job_taken_at(const ds_outline *outline, size_t job, size_t machine) {
  ds_time earliest = DS_MAX_TIME;
  DS_EACH_MEMBER (rival, pending_long(outline, job) ^ ds_member(machine))
    earliest = DS_MIN(earliest, earliest_with(outline, job, rival, machine_line(outline, rival)));
  return earliest;
}

// The operation of the window goes ahead of another with which it shares a line. Unless something
// can take that one's other line in time, it must start before that one has to.
static void go_ahead_of(const ds_outline *outline, size_t job, size_t machine, ds_time taken_at,
                        start_window *window) {
  if (taken_at <= earliest_start(outline, job, machine))
    return;
  const start_window other = window_of(outline, job, machine);
  if (taken_at <= other.latest)
    return;
  window->latest = DS_MIN(window->latest, other.latest);
  if (other.earliest > window->earliest)
    return;
  const ds_short_pieces delays =
      ds_shorts_less(outline->shorts, other.delays, window->earliest - other.earliest);
  if (length_of(outline, delays) < length_of(outline, window->delays))
    window->delays = delays;
}

static start_window window_of_next(const ds_outline *outline, int job, int machine) {
  start_window window = window_of(outline, job, machine);
  DS_EACH_MEMBER (other, pending_long(outline, job) ^ ds_member(machine))
    if (earliest_start(outline, job, other) < window.latest)
      go_ahead_of(outline, job, other, machine_taken_at(outline, job, other), &window);
  DS_EACH_MEMBER (other, pending_long(outline, machine_line(outline, machine)) ^ ds_member(job))
    if (earliest_start(outline, other, machine) < window.latest)
      go_ahead_of(outline, other, machine, job_taken_at(outline, other, machine), &window);
  return window;
}

// A short operation has run once its job and its machine have both been without a long one for as
// long as all their short ones take.
static void remove_finished_shorts(ds_outline *outline) {
  const ds_shorts *shorts = outline->shorts;
  const int jobs = outline->partial.instance.jobs;
  ds_members idle = 0;
  for (int line = ds_line_count(&outline->partial.instance) - 1; line >= 0; line--)
    idle = 2 * idle + (outline->lines[line].latest_end < outline->now);
  ds_short_pieces finished = 0;
  DS_EACH_MEMBER (job, idle & (ds_member(jobs) - 1))
    DS_EACH_MEMBER (machine,
                    outline->partial.jobs[job].pending & shorts->partners[job] & idle >> jobs) {
      const ds_time work = length_of(outline, pending_short(outline, job, machine));
      if (surely_free(outline, job, machine) + work > outline->now)
        continue;
      ds_partial_remove(&outline->partial, (int)job, (int)machine);
      finished |= shorts->of_line[job] & shorts->of_line[jobs + machine];
    }
  outline->pending &= ~finished;
}

// The line's own short operations stay among its work, so they need not count as delays as well.
static void occupy(ds_outline *outline, int line, start_window window, ds_time duration) {
  const ds_short_pieces own = window.delays & outline->shorts->of_line[line] & outline->pending;
  const ds_time start = window.earliest + length_of(outline, window.delays);
  outline->partial.jobs[line].free_at =
      DS_MIN(window.latest + duration, start + DS_MAX(duration - length_of(outline, own), 0));
  outline->lines[line] = (ds_outline_line){window.earliest + duration, window.latest,
                                           window.latest + duration, window.delays};
}

bool ds_outline_extend(const ds_outline *outline, int job, int machine, ds_outline *next) {
  const int lines = ds_line_count(&outline->partial.instance);
  assert(ds_has_member(pending_long(outline, job), machine));
  const start_window window = window_of_next(outline, job, machine);
  if (window.latest < window.earliest || ds_has_member(outline->barred[job], machine))
    return false;
  *next = *outline;
  next->partial = ds_partial_fork(&outline->partial);
  next->lines = memcpy(outline->lines + lines, outline->lines, lines * sizeof *outline->lines);
  for (int each = 0; each <= DS_OUTLINE_SIDE; each++)
    next->barred[each] &= (uint16_t)~ds_member(machine);
  next->barred[job] = 0;
  const ds_time duration = ds_partial_remove(&next->partial, job, machine);
  occupy(next, job, window, duration);
  occupy(next, machine_line(outline, machine), window, duration);
  next->latest_end = DS_MAX(next->latest_end, window.latest + duration);
  find_first_ready(next);
  remove_finished_shorts(next);
  return true;
}

static void insert_by_start(const ds_outline *outline, ds_outline_step *list, int place,
                            ds_outline_step step) {
  const ds_time start = earliest_start(outline, step.job, step.machine);
  for (; place > 0 && earliest_start(outline, list[place - 1].job, list[place - 1].machine) > start;
       place--)
    list[place] = list[place - 1];
  list[place] = step;
}

// By the latest start of the first ready operation, density starts a long one on its job or its
// machine. That one comes next, or else follows others that end by then, of which one comes next.
int ds_outline_choices(const ds_outline *outline, ds_time patience,
                       ds_outline_step choices[DS_OUTLINE_CELLS]) {
  assert(outline->job >= 0);
  const ds_instance *instance = &outline->partial.instance;
  const ds_time latest =
      DS_MIN(window_of(outline, outline->job, outline->machine).latest, outline->now + patience);
  const bool some_may_end = latest - outline->now >= outline->shorts->least_long;
  int count = 0;
  for (int job = 0; job < instance->jobs; job++) {
    const ds_members clashing = job == outline->job ? DS_ALL_MEMBERS : ds_member(outline->machine);
    const ds_members candidates = pending_long(outline, job) & ~(ds_members)outline->barred[job] &
                                  (some_may_end ? DS_ALL_MEMBERS : clashing);
    DS_EACH_MEMBER (machine, outline->lines[job].earliest_end <= latest ? candidates : 0) {
      const ds_time duration =
          ds_has_member(clashing, (int)machine) ? 0 : ds_duration(instance, job, (int)machine);
      if (earliest_start(outline, job, machine) + duration <= latest)
        insert_by_start(outline, choices, count++,
                        (ds_outline_step){(uint8_t)job, (uint8_t)machine});
    }
  }
  return count;
}
