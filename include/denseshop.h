// libdenseshop: dense schedules of open shops.
#ifndef DENSESHOP_H
#define DENSESHOP_H

#define DS_VERSION "0.1.0"

// The values are the program's exit codes.
typedef enum ds_status {
  DS_OK = 0,
  DS_REJECTED = 1,  // a check found a claim to be false
  DS_BAD_INPUT = 2, // unreadable, ambiguous or past a stated limit
  DS_LIMIT = 3,     // a limit ended the work before a proof
  DS_SYSTEM = 4,    // memory, disk or a lock failed
} ds_status;

// Holds the cause, as one line of UTF-8, after a function has failed.
typedef struct ds_error {
  char message[1024];
} ds_error;

#endif
