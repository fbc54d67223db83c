#define KERNEL ds_portable_32
#define LANE_BITS 32
#define VECTOR_BYTES 16
#include "search/optimum/pairs/kernel/body.h"
