/* Any calls of the motion layer, among any that disturb its controller, with any arguments.
 *
 * For Frama-C's Eva they go on for ever. With CALLS defined, that many are made at random. */

#include "any.h"
#include "robot_motion.h"

#if !defined(CALLS)
/* Eva is shown a controller that may say anything at all, as `event_time_us` too, except name a
 * gait that there is not. */
robot_gait_t robot_current_gait(const robot_controller_t *c)
{
    return (robot_gait_t)(any() % (ROBOT_GAIT_COUNT + 1u));
}
#endif

static void read_leg(const robot_motion_t *m, robot_leg_t leg)
{
#if defined(ROTARY)
    robot_motion_angle(m, leg);
    robot_motion_rate(m, leg);
#else
    float numbers[4];
    robot_motion_foot(m, leg, numbers);
    robot_motion_joints(m, leg, numbers);
#endif
}

#if !defined(ROTARY)
/* Seldom, so that a robot has time to get up and walk. */
static void change_posture(robot_motion_t *m, float *angles)
{
    /*@ loop unroll 1000; */
    for (uint16_t joint = 0u; joint < ROBOT_JOINT_COUNT; joint++) {
        angles[joint] = (any() % 16u == 0u) ? any_float() : 0.5f;
    }
    switch (any() % 32u) {
    case 0: robot_motion_limp(m); break;
    case 1: robot_motion_rest(m); break;
    case 2: robot_motion_rise(m); break;
    default: robot_motion_resume(m, angles); break;
    }
    robot_motion_posture(m);
}
#endif

int main(void)
{
    static robot_controller_t c;
    static robot_motion_t m;
    static float numbers[ROBOT_JOINT_COUNT + 3];
    robot_init(&c);
    robot_motion_init(&m);
    while (going_on()) {
        const robot_leg_t leg = (robot_leg_t)any_small();
        const uint32_t elapsed_us = any_time();
        const float a = any_float(), b = any_float(), d = any_float();
        switch (any() % 64u) {
        case 0: robot_set_gait(&c, (robot_gait_t)any_small()); break;
        case 1: robot_set_speed(&c, (uint16_t)any_time()); break;
        case 2: robot_set_timing(&c, any_time(), any_time(), any_time()); break;
        case 3: robot_set_contact(&c, leg, any() % 4u != 0u); break;
        case 4: robot_set_hold(&c, leg, any() % 16u == 0u); break;
        case 5: robot_update(&c, elapsed_us); break;
        case 6: robot_motion_update(&m, &c, elapsed_us); break;
        case 7: robot_motion_set_velocity(&m, a, b, d); break;
        case 8: robot_motion_set_attitude(&m, a, b, d); break;
        case 9: robot_motion_prefer(&m, (robot_gait_t)any_small()); break;
        case 10: robot_motion_velocity(&m, numbers); break;
        case 11: robot_motion_angles(&m, numbers); break;
#if defined(ROTARY)
        case 12: robot_motion_set_drive(&m, a, b); break;
#else
        case 12: robot_motion_set_pose(&m, a, b, d, any_float(), any_float(), any_float()); break;
        case 17: robot_motion_set_foot(&m, leg, a, b, d); break;
        case 18: robot_motion_powered(&m, (uint16_t)any_small()); break;
        case 19: change_posture(&m, numbers); break;
#endif
        case 13:
            /*@ loop unroll 1000; */
            for (robot_leg_t each = 0u; each < ROBOT_LEG_COUNT; each++) {
                read_leg(&m, each);
            }
            if (leg >= ROBOT_LEG_COUNT) {
                read_leg(&m, leg);
            }
            break;
#if defined(SERVOS)
        case 14: {
            static uint16_t pulses_us[ROBOT_JOINT_COUNT];
            robot_motion_pulses(&m, pulses_us);
            break;
        }
#endif
        case 15: robot_motion_contact_trusted(&m, leg); break;
        case 16: robot_motion_attitude_trusted(&m, (uint8_t)any_small()); break;
#if defined(SETS_DUTY)
        case 20: robot_set_duty(&c, (uint16_t)any()); break;
#endif
        default: robot_motion_run(&m, &c, elapsed_us); break;
        }
    }
    return 0;
}
