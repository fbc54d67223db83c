#include "search/worst/forward/batch/batch.h"
#ifdef __x86_64__

#include "search/worst/forward/batch/bounds.h"
#include "search/worst/forward/batch/decisions.h"
#include "search/worst/forward/batch/moves.h"
#include "search/worst/forward/batch/stack.h"

#define NODES_PER_BLOCK 32
#define DECISIONS_PER_PLACE 4 // of the log, for each place on the stack

struct ds_batch {
  ds_batch_shop shop;
  ds_bounded_block bounded;
  ds_openings openings;
  ds_vector in_use; // the lanes that hold a partial schedule
  ds_batch_context context;
  ds_time latest_end; // of any dense schedule: its last job or its last machine is always busy
  ds_last_operation_list operations, last_operations; // all, and those of this search
  ds_batch_stack stack;
  ds_decisions log;
  const ds_position *position;
  ds_vector *vectors; // those of the block that are in use, one for each row of the stack
};

DS_AVX2 static void init(ds_batch *batch, ds_batch_context context, int room, ds_arena *arena) {
  const ds_instance *instance = &context.walk->partial.instance;
  batch->context = context;
  ds_batch_shop_init(&batch->shop, instance);
  ds_last_operation_list_init(&batch->operations, instance);
  batch->latest_end = batch->operations.all[0].latest_end;
  ds_batch_stack_init(&batch->stack, room, arena);
  batch->log = ds_decisions_make(DECISIONS_PER_PLACE * room, arena);
}

ds_batch *ds_batch_make(ds_batch_context context, int room, ds_arena *arena) {
  char *memory = DS_NEW(arena, char, sizeof(ds_batch) + sizeof(ds_vector));
  if (!memory)
    return NULL;
  ds_batch *batch = (ds_batch *)(memory + -(uintptr_t)memory % sizeof(ds_vector));
  init(batch, context, room, arena);
  return batch;
}

DS_AVX2 static void list_last_operations(ds_batch *batch, const ds_partial *partial) {
  ds_last_operation_list *list = &batch->last_operations;
  const ds_time longest = ds_longest_makespan(batch->context.longest);
  list->count = 0;
  for (int place = 0; place < batch->operations.count; place++) {
    const ds_last_operation *last = &batch->operations.all[place];
    const ds_line_state *job = &partial->jobs[last->job];
    if (last->latest_end > longest &&
        ds_has_member(job->last_machines & job->pending, last->machine))
      list->all[list->count++] = *last;
  }
  for (int set = 0; set < ds_last_operation_set_count(list); set++)
    *ds_last_operation_set(&batch->bounded, set) =
        ds_repeated((int)ds_members_below(DS_MIN(list->count - 16 * set, 16)));
}

// Puts the walk's position on the stack, with the pairs of its matching started.
DS_AVX2 static void begin(ds_batch *batch, const ds_position *position) {
  const ds_walk *walk = batch->context.walk;
  const int lines = ds_batch_line_count(&batch->shop);
  ds_line_state copies[DS_BATCH_LINES];
  memcpy(copies, walk->partial.jobs, lines * sizeof *copies);
  const ds_partial partial = {walk->partial.instance, copies, copies + batch->shop.jobs};
  for (int place = position->started; place < walk->length; place++)
    ds_partial_start(&partial, walk->trail[place].job, walk->trail[place].machine, position->now);
  list_last_operations(batch, &partial);
  ds_block *block = &batch->bounded.block;
  block->now = ds_repeated((int)position->now);
  block->decision = block->job = block->machine = block->options = ds_repeated(0);
  for (int line = 0; line < lines; line++) {
    const ds_time running = DS_MAX(copies[line].free_at - position->now, 0);
    const bool has_passed =
        line < batch->shop.jobs && running == 0 && !ds_has_member(position->choosing, line);
    block->lines[line] = (ds_block_line){ds_repeated(has_passed ? -1 : (int)running),
                                         ds_repeated((int)copies[line].pending)};
  }
  batch->position = position;
  batch->vectors = (ds_vector *)&batch->bounded + DS_LAST_OPERATION_SETS -
                   ds_last_operation_set_count(&batch->last_operations);
  batch->stack.rows = (int)((ds_vector *)&block->lines[lines] - batch->vectors);
  batch->stack.count = 0;
  batch->log.count = 1;
  ds_batch_stack_push(&batch->stack, batch->vectors, ds_is_zero(ds_lane_numbers()));
}

// Between blocks, when every path that matters ends on the stack.
static void compact_log_if_half_full(ds_batch *batch) {
  const ptrdiff_t row = &batch->bounded.block.decision - batch->vectors;
  if (batch->log.count > batch->log.room / 2)
    ds_decisions_compact(&batch->log, ds_batch_stack_row(&batch->stack, row), batch->stack.count);
}

DS_AVX2 static void log_decisions(ds_batch *batch, ds_vector job, ds_vector machine) {
  ds_decisions *log = &batch->log;
  ds_block *block = &batch->bounded.block;
  memcpy(log->before + log->count, &block->decision, sizeof(ds_vector));
  memcpy(log->time + log->count, &block->now, sizeof(ds_vector));
  memcpy(log->job + log->count, &job, sizeof(ds_vector));
  memcpy(log->machine + log->count, &machine, sizeof(ds_vector));
  block->decision =
      ds_where(ds_is_zero(job), block->decision, ds_repeated(log->count) + ds_lane_numbers());
  log->count += DS_BATCH_LANES;
}

// Each lane takes its first option, and leaves the others on the stack.
DS_AVX2 static void take_first_options(ds_batch *batch) {
  ds_block *block = &batch->bounded.block;
  const ds_vector others = ds_without_first(block->options);
  const ds_vector first = (block->options ^ others) & (uint16_t)~DS_PASS;
  block->options = others;
  ds_batch_stack_push(&batch->stack, batch->vectors, batch->in_use & ~ds_is_zero(others));
  const ds_vector machine_decides = ds_is_zero(block->job);
  const ds_vector job = ds_where(machine_decides, first, block->job);
  const ds_vector machine = ds_where(machine_decides, block->machine, first);
  log_decisions(batch, job, machine);
  ds_block_decide(&batch->shop, block, job, machine, &batch->openings);
}

// Until no lane has a choice at its moment. Unless this is false, the stack has room for a block.
DS_AVX2 static bool decide_matchings(ds_batch *batch) {
  while (batch->log.count + DS_BATCH_LANES <= batch->log.room) {
    take_first_options(batch);
    if (!ds_batch_stack_has_room(&batch->stack))
      return false;
    if (!ds_in_any_lane(batch->in_use & batch->openings.clash))
      return true;
    ds_block_find_options(&batch->shop, &batch->bounded.block, &batch->openings);
  }
  return false;
}

// However they go on, these partial schedules last until `least_end`.
DS_AVX2 static void offer_longer(ds_batch *batch, ds_vector least_end) {
  ds_longest *longest = batch->context.longest;
  const ds_vector makespan = ds_repeated((int)ds_longest_makespan(longest));
  DS_EACH_MEMBER (lane, ds_lanes_where(batch->in_use & ds_less(makespan, least_end))) {
    ds_time starts[DS_BATCH_SIDE * DS_BATCH_SIDE] = {0};
    const ds_time end = ds_decisions_retrace(&batch->log, batch->bounded.block.decision[lane],
                                             batch->context.walk, batch->position, starts);
    assert(end >= least_end[lane]);
    batch->context.walk->counts->of[DS_N_WORST_SCHEDULES]++;
    batch->context.walk->counts->of[DS_N_WORST_SCHEDULES_LONGEST] +=
        end > ds_longest_makespan(longest);
    ds_longest_offer(longest, starts, end);
  }
}

// A partial schedule's depth among the discounts goes by its time.
DS_AVX2 static ds_vector may_exceed_discounted(ds_batch *batch, const ds_vector *work,
                                               ds_time threshold, ds_time longest) {
  ds_discounts *discounts = batch->context.discounts;
  const ds_time per_time = DS_MIN(((ds_time)discounts->depths << 16) / (longest + 1), UINT16_MAX);
  const ds_vector depths =
      ds_lesser_unsigned(ds_scaled(batch->bounded.block.now, ds_repeated((int)per_time)),
                         ds_repeated(discounts->depths - 1));
  ds_vector ends = ds_repeated(0);
  for (int lane = 0; lane < DS_BATCH_LANES; lane++)
    ends[lane] = (uint16_t)(ds_discounted(discounts, depths[lane], threshold, longest) + 1);
  const ds_vector kept = ds_block_may_reach(&batch->shop, &batch->last_operations, &batch->bounded,
                                            work, batch->in_use, ends);
  DS_EACH_MEMBER (lane, ds_lanes_where(kept))
    ds_discounts_note_node(discounts, depths[lane]);
  return kept;
}

DS_AVX2 static void prune(ds_batch *batch) {
  const ds_block *block = &batch->bounded.block;
  ds_counts *counts = batch->context.walk->counts;
  ds_vector work[DS_BATCH_LINES];
  offer_longer(batch, block->now + ds_block_find_work(&batch->shop, block, work));
  const ds_time longest = ds_longest_makespan(batch->context.longest);
  const ds_time threshold = DS_MIN(*batch->context.threshold, batch->latest_end);
  const ds_vector kept =
      threshold > longest
          ? may_exceed_discounted(batch, work, threshold, longest)
          : ds_block_may_reach(&batch->shop, &batch->last_operations, &batch->bounded, work,
                               batch->in_use, ds_repeated((int)longest + 1));
  counts->of[DS_N_WORST_BATCH_TESTS] += ds_member_count(ds_lanes_where(batch->in_use));
  counts->of[DS_N_WORST_BATCH_PRUNED] += ds_member_count(ds_lanes_where(batch->in_use & ~kept));
  batch->in_use = kept;
}

DS_AVX2 static bool search(ds_batch *batch) {
  ds_block *block = &batch->bounded.block;
  while (batch->stack.count > 0 && ds_walk_count_nodes(batch->context.walk, NODES_PER_BLOCK)) {
    compact_log_if_half_full(batch);
    batch->in_use = ds_batch_stack_pop(&batch->stack, batch->vectors);
    if (!decide_matchings(batch))
      return false;
    batch->in_use =
        ds_block_make_forced_moves(&batch->shop, block, batch->in_use, &batch->openings);
    prune(batch);
    ds_block_find_options(&batch->shop, block, &batch->openings);
    ds_batch_stack_push(&batch->stack, batch->vectors, batch->in_use);
  }
  return true;
}

bool ds_batch_search(ds_batch *batch, const ds_position *position) {
  if (ds_longest_makespan(batch->context.longest) >= batch->latest_end)
    return true;
  begin(batch, position);
  return search(batch);
}

#endif
