// Exact numbers: "12", "1.5", "1,5", "3.4e+01" and "3/2". None passes through floating point.
#pragma once

#include "core/input/scanner.h"
#include "core/ratio.h"

#include <stdio.h> // before gmp.h, which looks for it

#include <gmp.h>

// Any size and either sign. False if it is no number, or its exponent is beyond ±9999.
bool ds_rational_parse(ds_token token, mpq_t value);

// A non-negative number whose lowest terms fit 64 bits.
ds_status ds_number_parse(const ds_scanner *scanner, ds_token token, ds_ratio *value,
                          ds_error *error);

// How many `what` (such as "jobs") there are: a whole number from 1 to the limit.
ds_status ds_count_parse(const ds_scanner *scanner, ds_token token, const char *what, int limit,
                         int *count, ds_error *error);

// Whether the token is meant as a number, though perhaps a bad one such as "-3", "1.2.3" or "NaN".
// Such a cell is never passed over as a label or a title.
bool ds_token_is_numeric(ds_token token);
