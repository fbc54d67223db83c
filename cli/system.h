// Settings of the whole process, which a library may not make.
#pragma once

#include <stdbool.h>

// Turns what would abort or kill the program (GMP out of memory, an error in GSL, a file-size
// limit, any exit before *finished is set) into a message and exit code 4.
void cli_prepare_process(bool *finished);
