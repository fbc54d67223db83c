#define LANE_BITS 64
#include "search/optimum/pairs/kernel_body.h"
