// Settings of the whole process, which a library may not make.
#pragma once

// Turns what would abort or kill the program (GMP out of memory, an error in GSL, a file-size
// limit) into a message and exit code 4.
void cli_prepare_process(void);
