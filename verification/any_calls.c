/* For Frama-C's Eva: any calls, in any order, for ever, with any arguments. */

#include "robot.h"

#define MOST_ROWS 8u

/*@ assigns \result \from \nothing; */
uint32_t any(void);

int main(void)
{
    static robot_controller_t c;
    static bool rows[MOST_ROWS * ROBOT_LEG_COUNT];
    robot_init(&c);
    for (;;) {
        const robot_leg_t leg = (robot_leg_t)any();
        switch (any()) {
        case 0: robot_set_gait(&c, (robot_gait_t)any()); break;
        case 1: robot_set_speed(&c, (uint16_t)any()); break;
        case 2: robot_set_timing(&c, any(), any(), any()); break;
        case 3: robot_set_contact(&c, leg, any()); break;
        case 4: robot_set_hold(&c, leg, any()); break;
        case 5: robot_update(&c, any()); break;
        case 6: robot_in_swing(&c, leg); break;
        case 7: robot_phase(&c, leg); break;
        case 8: robot_time_left_us(&c, leg); break;
        case 9: robot_late_us(&c, leg); break;
        case 10: robot_current_gait(&c); break;
        case 11: robot_predict(&c, any(), (uint16_t)(any() % (MOST_ROWS + 1u)), rows); break;
        case 12: robot_contact(&c, leg); break;
        case 13: robot_speed(&c); break;
        case 14: robot_clock_us(&c); break;
#if defined(RAISES)
        case 15: robot_raised(&c, leg); break;
#endif
#if defined(LOOKS_AHEAD)
        case 16: robot_event_time_us(&c, leg, (uint8_t)any()); break;
#endif
#if defined(SETS_DUTY)
        case 17: robot_set_duty(&c, (uint16_t)any()); break;
#endif
        default: robot_init(&c); break;
        }
    }
}
