/* A fixed storm of commands and readings, and a running hash of the joints' angles. */

#include "robot_motion.h"
#include "storm.h"

int main(void)
{
    static robot_controller_t c;
    static robot_motion_t m;
    meter_open();
    robot_init(&c);
    robot_motion_init(&m);
    for (uint16_t tick = 1; tick <= 600u; tick++) {
        const uint32_t dice = roll(100);
        const float a = (float)roll(513) / 1024.0f - 0.25f;
        const float b = (float)roll(513) / 4096.0f - 0.0625f;
        if ((dice < 1u) || (tick == 1u)) {
            robot_motion_set_velocity(&m, a / 2, b / 2, 4 * b);
        } else if (dice < 3u) {
            robot_motion_prefer(&m, (robot_gait_t)roll(ROBOT_GAIT_COUNT + 1));
        } else if (dice < 40u) {
            robot_motion_set_attitude(&m, a / 4, b, b);
        } else if (dice < 70u) {
            robot_set_contact(&c, (robot_leg_t)roll(ROBOT_LEG_COUNT), a > -0.2f);
        }
        robot_motion_run(&m, &c, 15000u + roll(10000));

        float angles[ROBOT_JOINT_COUNT];
        robot_motion_angles(&m, angles);
        for (uint8_t joint = 0; joint < ROBOT_JOINT_COUNT; joint++) {
            note((uint32_t)(int32_t)(angles[joint] * 16777216.0f));
        }
        if (tick % 100u == 0) {
            print_hash();
        }
    }
    meter_close();
    return 0;
}
