/* A fixed storm, and a running hash of all that the controller says. storm.py is its twin. */

#include "robot.h"
#include "storm.h"

int main(void)
{
    static robot_controller_t c;
    meter_open();
    robot_init(&c);
    for (uint32_t tick = 1; tick <= TICKS; tick++) {
        const uint32_t dice = roll(200);
        const robot_leg_t leg = (robot_leg_t)roll(ROBOT_LEG_COUNT + 1);
        const uint32_t amount = roll(0x1000000u);
        if (dice < 3) {
            note(robot_set_gait(&c, (robot_gait_t)(amount % (ROBOT_GAIT_COUNT + 2))));
        } else if (dice < 5) {
            note(robot_set_timing(&c, amount % 300000u, amount / 9u, amount % 70000u));
        } else if (dice < 7) {
            note(robot_set_speed(&c, (uint16_t)(amount % 2u ? 256u : amount % 1500u)));
        } else if (dice < 8) {
            bool rows[3 * ROBOT_LEG_COUNT];
            robot_predict(&c, amount, 3, rows);
            for (uint8_t flag = 0; flag < sizeof rows; flag++) {
                note(rows[flag]);
            }
#if defined(EVERY_SETTING)
        } else if (dice < 12) {
            note(robot_set_duty(&c, (uint16_t)amount));
        } else if (dice < 20) {
            const robot_leg_t watched = (robot_leg_t)(leg % ROBOT_LEG_COUNT);
            note(robot_event_time_us(&c, watched, (uint8_t)(amount % 9u)));
#endif
        } else if (dice < 60) {
            note(robot_set_contact(&c, leg, amount % 7u != 0));
            note(robot_set_hold(&c, leg, amount % 17u == 0));
        }
        note(robot_update(&c, dice < 195 ? amount % 50000u : amount * 256u));
        note(robot_in_swing(&c, leg));
        note(robot_phase(&c, leg));
        note(robot_time_left_us(&c, leg) + (leg == ROBOT_LEG_COUNT));
        note(robot_late_us(&c, leg));
        note(robot_current_gait(&c));
        if (tick % 500u == 0) {
            print_hash();
        }
    }
    meter_close();
    return 0;
}
