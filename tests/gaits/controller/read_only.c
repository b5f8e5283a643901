/* A storm of requests. After each one, every call that takes a const pointer is made while the state
 * is in read-only memory, so that any write to it is a segmentation fault. */

#define _DEFAULT_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(WITH_MOTION)
#include "r_motion.h"
#else
#include "r.h"
#endif

#define STEPS 3000
#define SIZE 65536u

static void *pages(void)
{
    return mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static void allow_writes(void *state, bool allowed)
{
    if (mprotect(state, SIZE, allowed ? (PROT_READ | PROT_WRITE) : PROT_READ) != 0) {
        abort();
    }
}

static uint32_t below(uint32_t limit)
{
    static uint32_t seed = 1u;
    seed = seed * 1664525u + 1013904223u;
    return (seed >> 8) % limit;
}

#if defined(R_EVENT_COUNT)

int main(void)
{
    r_scheduler_t *s = pages();
    int64_t times[3 * R_EVENT_COUNT];
    r_init(s);
    for (int step = 0; step < STEPS; step++) {
        const r_event_t event = (r_event_t)below(R_EVENT_COUNT);
        allow_writes(s, false);
        const int64_t planned = r_firing_time(s, event);
        r_predict(s, 3u, times);
        allow_writes(s, true);
        r_report_late(s, event, planned + below(1000000u));
        r_next_cycle(s);
    }
    return puts("done") < 0;
}

#else

static void disturb(r_controller_t *c)
{
    const r_leg_t leg = (r_leg_t)below(R_LEG_COUNT);
    switch (below(12u)) {
    case 0: r_set_gait(c, (r_gait_t)below(R_GAIT_COUNT + 1u)); break;
    case 1: r_set_timing(c, 20000u + below(99999u), 20000u + below(299999u), below(50000u)); break;
    case 2: r_set_speed(c, (uint16_t)(128u * below(4u))); break;
    case 3: r_set_contact(c, leg, below(4u) != 0u); break;
    case 4: r_set_hold(c, leg, below(4u) == 0u); break;
#if defined(WITH_DUTY)
    case 5: r_set_duty(c, (uint16_t)below(R_PHASE_MAX)); break;
#endif
    default: r_update(c, below(60000u)); break;
    }
}

static void read_controller(const r_controller_t *c)
{
    bool rows[3 * R_LEG_COUNT];
    volatile uint32_t sum = r_current_gait(c) + r_speed(c) + r_clock_us(c);
    r_predict(c, 100000u, 3u, rows);
    for (r_leg_t leg = 0u; leg <= R_LEG_COUNT; leg++) {
        sum += r_time_left_us(c, leg) + r_late_us(c, leg) + r_phase(c, leg);
        sum += r_in_swing(c, leg) + r_contact(c, leg);
#if defined(WITH_RAISED)
        sum += r_raised(c, leg);
#endif
#if defined(WITH_DUTY)
        sum += r_event_time_us(c, leg, (uint8_t)below(8u));
#endif
    }
}

#if defined(WITH_MOTION)
static void read_motion(const r_motion_t *m)
{
    float values[R_JOINT_COUNT];
    r_motion_velocity(m, values);
    r_motion_angles(m, values);
#if defined(WITH_SERVOS)
    uint16_t pulses_us[R_JOINT_COUNT];
    r_motion_pulses(m, pulses_us);
#endif
    for (r_leg_t leg = 0u; leg < R_LEG_COUNT; leg++) {
#if defined(WITH_SERVOS)
        r_motion_foot(m, leg, values);
        r_motion_joints(m, leg, values);
#else
        values[leg] = r_motion_angle(m, leg) + r_motion_rate(m, leg);
#endif
    }
}
#endif

int main(void)
{
    r_controller_t *c = pages();
    r_init(c);
#if defined(WITH_MOTION)
    r_motion_t *m = pages();
    r_motion_init(m);
    r_motion_set_velocity(m, 0.05f, 0.01f, 0.2f);
#endif
    for (int step = 0; step < STEPS; step++) {
        disturb(c);
        allow_writes(c, false);
        read_controller(c);
#if defined(WITH_MOTION)
        r_motion_update(m, c, 4000u);
        allow_writes(m, false);
        read_motion(m);
        allow_writes(m, true);
#endif
        allow_writes(c, true);
    }
    return puts("done") < 0;
}

#endif
