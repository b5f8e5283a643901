/* The controller's own division and multiplication against 64-bit arithmetic, at every size. */

#include "robot.c"

#include "host_or_avr.h"

static uint32_t noise = 1;

/* Of any length, and often just under a power of two. */
static uint32_t any(void)
{
    noise = noise * 1664525u + 1013904223u;
    const uint8_t dice = (uint8_t)(noise >> 24);
    noise = noise * 1664525u + 1013904223u;
    return (dice < 32u ? UINT32_MAX : noise ^ (noise >> 15)) >> (dice % 32u) * (dice / 64u != 1u);
}

int main(void)
{
    uint16_t wrong = 0, divisions = 0;
    meter_open();
    for (uint16_t turn = 0; turn < 6000u; turn++) {
        const uint32_t a = any(), b = any() + turn % 2u;
        const uint8_t low = b < 0x800000u ? (uint8_t)noise : 0u;
        const uint64_t dividend = (uint64_t)a << 8 | low, lowest = (a & 255u) * (b & 255u);
        if (b != 0u && dividend / b <= UINT32_MAX) {
            wrong = (uint16_t)(wrong + (divide(a, b, low) != dividend / b));
            divisions++;
        }
        const uint32_t found = phase_distance(a, (uint8_t)(b >> 24), (uint16_t)(b >> 8), (uint8_t)b);
        wrong += found != (uint32_t)(((uint64_t)a * b - lowest) >> 8);
    }
    meter_put(wrong == 0u && divisions > 4000u ? "all right\n" : "wrong\n");
    meter_close();
    return 0;
}
