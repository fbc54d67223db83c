#define KERNEL ds_portable_16
#define LANE_BITS 16
#define VECTOR_BYTES 16
#include "search/optimum/pairs/kernel/body.h"
