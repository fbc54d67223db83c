// Machines that must be idle at the same moment.
//
// A machine is idle only while each job that it has yet to run is running. If two machines wait for
// one job, and need more idle time than its work allows when they take turns, then for a while both
// are idle; and so for more machines. All their jobs run then, each on one of the other machines.
#pragma once

#include "search/worst/backward/ending.h"

// False if the other machines are too few. If they are just enough, only those jobs can end the
// prefixes of the idle ones, which it notes.
bool ds_may_be_idle_together(ds_ending *ending);
