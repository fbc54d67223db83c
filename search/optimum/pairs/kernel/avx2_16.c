#ifdef __x86_64__
#define KERNEL ds_avx2_16
#define LANE_BITS 16
#define VECTOR_BYTES 32
#include "search/optimum/pairs/kernel/body.h"
#endif
