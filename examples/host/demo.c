/* A trot with one late foot, and then a switch to a walk. From the checkout:
 *
 *     tegc compile examples/rquad.g --target c -o build
 *     cc -Ibuild examples/host/demo.c build/rquad.c -o build/demo && build/demo
 */

#include <stdio.h>

#include "rquad.h"

#define TICK_MS 25
#define TICKS 100

int main(void)
{
    char rows[RQUAD_LEG_COUNT][TICKS + 1] = {{0}};
    rquad_controller_t c;
    rquad_init(&c);
    rquad_set_gait(&c, RQUAD_GAIT_TROT);
    for (int tick = 0; tick < TICKS; tick++) {
        const int now_ms = tick * TICK_MS;
        rquad_set_contact(&c, RQUAD_LEG_LF, now_ms < 700 || now_ms >= 1000); /* a hole */
        if (now_ms == 1200) {
            rquad_set_gait(&c, RQUAD_GAIT_WALK);
        }
        rquad_update(&c, TICK_MS * 1000u);
        for (rquad_leg_t leg = 0; leg < RQUAD_LEG_COUNT; leg++) {
            rows[leg][tick] = rquad_late_us(&c, leg) ? '!' : rquad_in_swing(&c, leg) ? '.' : '#';
        }
    }
    printf("LF %s\nRF %s\nLH %s\nRH %s\n", rows[0], rows[1], rows[2], rows[3]);
    return 0;
}
