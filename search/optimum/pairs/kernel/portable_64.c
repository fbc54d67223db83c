#define KERNEL ds_portable_64
#define LANE_BITS 64
#define VECTOR_BYTES 16
#include "search/optimum/pairs/kernel/body.h"
