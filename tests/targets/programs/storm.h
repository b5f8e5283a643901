/* What the storms share on any board: fixed dice, and a running hash that is printed now and then. */

#include <stdint.h>

#if defined(__AVR__)
#include "avr_meter.h"
#define print meter_put
#else
#define meter_open()
#define meter_close()
#if defined(BOARD)
#include "board.h"
#define print board_print
#else
#include <stdio.h>
#define print(text) fputs(text, stdout)
#endif
#endif

static uint32_t noise = 1, hash;

static uint32_t roll(uint32_t sides)
{
    noise = noise * 1664525u + 1013904223u;
    return (noise >> 8) % sides;
}

static inline void note(uint32_t value)
{
    hash = hash * 31u + value;
}

static inline void print_hash(void)
{
    static char line[] = "hash=00000000\n";
    for (uint8_t digit = 0; digit < 8; digit++) {
        line[12 - digit] = "0123456789abcdef"[(hash >> (4 * digit)) & 15u];
    }
    print(line);
}
