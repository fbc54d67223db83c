// The two loops in which the search spends its time, for each width of lane.
#pragma once

#include "search/optimum/pairs/windows.h"

#define DS_VECTOR_BYTES 32

typedef struct ds_kernel {
  size_t lane_bytes;
  // One operation precedes another if the opposite order, plus a bias, overruns the horizon. The
  // bias is 0, this much for an imposed order, or minus this much for what is no pair. It is above
  // the horizon, and half of what overflows a lane.
  ds_time full_bias;
  ds_tightness (*tighten)(ds_windows *windows);
  bool (*choose)(ds_windows *windows, ds_order *pair);
} ds_kernel;

extern const ds_kernel ds_kernel_16, ds_kernel_32, ds_kernel_64;
