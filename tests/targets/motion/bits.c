/* Hashes what the fixed-point arithmetic makes of every pair of edge cases, and of random pairs. */

#include "robot_motion.c"

#include "host_or_avr.h"

static const uint16_t EDGES[8] = {0u, 1u, 0xFFu, 0x100u, 0x2000u, 0x7FFFu, 0x8000u, 0xFFFFu};

int main(void)
{
    static char line[] = "hash=00000000\n";
    uint32_t hashes[6] = {0u};
    uint32_t noise = 1u;
    meter_open();
    for (uint16_t pair = 0u; pair < 10000u; pair++) {
        noise = (noise * 1664525u) + 1013904223u;
        const real_t a = (real_t)((pair < 64u) ? EDGES[pair % 8u] : (noise >> 16));
        const real_t b = (real_t)((pair < 64u) ? EDGES[pair / 8u] : (noise >> 5));
        const real_t divisor = (real_t)(b & 0x7FFF);
        real_t length;
        const real_t angle = polar((real_t)(a / 2), (real_t)(b / 2), &length);
        hashes[0] = (hashes[0] * 31u) + (uint32_t)wide_mul(a, b);
        hashes[1] = (hashes[1] * 31u) + (uint16_t)mul(a, b);
        hashes[2] = (hashes[2] * 31u) + (uint16_t)divide(a, divisor);
        hashes[3] = (hashes[3] * 31u) + (uint16_t)angle + (uint32_t)widen(length);
        wide_t sum = (wide_t)noise;
        add_product(&sum, a, b);
        hashes[4] = (hashes[4] * 31u) + (uint32_t)sum + (uint16_t)narrow_at(&sum);
        hashes[5] = (hashes[5] * 31u) + (uint32_t)times(sum / 256, quotient(a, divisor));
    }
    for (uint8_t index = 0u; index < 6u; index++) {
        for (uint8_t digit = 0u; digit < 8u; digit++) {
            line[5u + digit] = "0123456789abcdef"[(hashes[index] >> (4u * digit)) & 15u];
        }
        meter_put(line);
    }
    meter_close();
    return 0;
}
