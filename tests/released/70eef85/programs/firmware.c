/* The calls that the motion layer gained, beside those of the release before. */

#include "../../fa3bc53/programs/firmware.c"

const long UP = ROBOT_UP, LOWERING = ROBOT_LOWERING, LIMP = ROBOT_LIMP, RISING = ROBOT_RISING;

void m_rest(void) { robot_motion_rest(m); }
void m_limp(void) { robot_motion_limp(m); }
bool m_rise(void) { return robot_motion_rise(m); }
bool m_resume(const float *angles) { return robot_motion_resume(m, angles); }
int m_posture(void) { return robot_motion_posture(read_m); }
bool m_powered(uint16_t joint) { return robot_motion_powered(read_m, joint); }
bool m_set_foot(robot_leg_t leg, float x, float y, float z)
{
    return robot_motion_set_foot(m, leg, x, y, z);
}
bool m_contact_trusted(robot_leg_t leg) { return robot_motion_contact_trusted(read_m, leg); }
bool m_attitude_trusted(uint8_t axis) { return robot_motion_attitude_trusted(read_m, axis); }
