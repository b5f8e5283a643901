/* The little that the firmware needs of a micro:bit (an nRF51), with no C library. */

#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

#define BOARD_TICKS_PER_US 16u

/* A free-running count, which wraps. */
uint32_t board_ticks(void);

/* To the debugger or the emulator, by semihosting. */
void board_print(const char *text);

#endif
