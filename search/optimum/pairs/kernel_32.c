#define LANE_BITS 32
#include "search/optimum/pairs/kernel_body.h"
