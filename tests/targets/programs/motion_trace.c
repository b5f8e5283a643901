/* A fixed storm of commands and readings, and on each tick every angle, pulse and velocity. */

#include <stdio.h>

#include "robot_motion.h"
#include "storm.h"

/* Drawn before the call that takes them, since C leaves the order of arguments open. */
static void draw(float values[6])
{
    for (int n = 0; n < 6; n++) {
        values[n] = (float)roll(513) / 1024.0f - 0.25f;
    }
}

/* In steps of 2^-24, which is exact for all but the smallest. */
static void show(const float *values, int count)
{
    for (int n = 0; n < count; n++) {
        printf("%ld ", (long)(values[n] * 16777216.0f));
    }
}

int main(void)
{
    static robot_controller_t c;
    static robot_motion_t m;
    robot_init(&c);
    robot_motion_init(&m);
    for (int tick = 0; tick < TICKS; tick++) {
        float v[6];
        draw(v);
        const uint32_t dice = roll(150);
        if (dice < 2) {
            robot_motion_set_velocity(&m, v[0], v[1], 4 * v[2]);
        } else if (dice < 3) {
            robot_motion_prefer(&m, (robot_gait_t)roll(ROBOT_GAIT_COUNT + 1));
        } else if (dice < 5) {
            robot_motion_set_pose(&m, v[0] / 8, v[1] / 8, v[2] / 8, v[3], v[4], v[5]);
        } else if (dice < 20) {
            robot_motion_set_attitude(&m, v[0], v[1], v[2]);
        } else if (dice < 90) {
            robot_set_contact(&c, (robot_leg_t)roll(ROBOT_LEG_COUNT), v[0] > -0.15f);
        }
        robot_motion_run(&m, &c, 5000u + roll(20000));

        float angles[ROBOT_JOINT_COUNT];
        uint16_t pulses_us[ROBOT_JOINT_COUNT];
        robot_motion_angles(&m, angles);
        robot_motion_velocity(&m, v);
        robot_motion_pulses(&m, pulses_us);
        show(angles, ROBOT_JOINT_COUNT);
        show(v, 3);
        for (int joint = 0; joint < ROBOT_JOINT_COUNT; joint++) {
            printf("%u ", (unsigned)pulses_us[joint]);
        }
        printf("\n");
    }
    return 0;
}
