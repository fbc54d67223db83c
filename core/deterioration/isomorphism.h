// Section 5 of the paper: with factors g^p and starts g^s, the schedules of a classical instance
// and of its deteriorating twin are the same, and a makespan C becomes g^C. The paper has g = 2.
#pragma once

#include "core/deterioration/witness.h"

// The twin with g = 2, as an open or a flow shop, with the schedules and bounds of the classical
// witness; unchecked. Numbers of more than 2^28 bits in all are refused as DS_BAD_INPUT.
ds_status ds_vt_from_classical(const ds_witness *classical, ds_vt_shop shop, ds_vt_witness *twin,
                               ds_error *error);

// The way back, for an open or a flow shop with cmax; unchecked. DS_BAD_INPUT names a factor or a
// start that is no whole power of the base.
ds_status ds_vt_to_classical(const ds_vt_witness *twin, mpq_srcptr base, ds_witness *classical,
                             ds_error *error);

// The largest g of which every factor is a whole power; false if there is none.
bool ds_vt_common_base(const ds_vt_instance *instance, mpq_ptr base);

// Fills an empty schedule with the operations in the order of these classical starts.
void ds_vt_sequence_like(const ds_time *starts, const ds_vt_instance *instance,
                         ds_vt_schedule *schedule);
