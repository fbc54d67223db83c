#ifdef __x86_64__
#define KERNEL ds_avx2_64
#define LANE_BITS 64
#define VECTOR_BYTES 32
#include "search/optimum/pairs/kernel/body.h"
#endif
