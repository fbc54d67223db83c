// Result sets made in memory, and a stream that collects what is shown of them.
#pragma once

#include "results/set.h"

#include <stdio.h>

// One finished task of the method, with `count` records of random schedules of this shape,
// durations from 0..3. Call it again to add a task; the records stay in order of rank.
ds_task *add_random_task(ds_result_set *set, ds_method method, int jobs, int machines, int count);

typedef struct capture {
  FILE *file;
  char *text;
  size_t size;
} capture;

// Drops what was captured before.
FILE *capture_start(capture *c);
const char *captured(capture *c);
void capture_release(capture *c);

int occurrences(const char *text, const char *part);
