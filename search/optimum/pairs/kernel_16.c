#define LANE_BITS 16
#include "search/optimum/pairs/kernel_body.h"
