/* A random search for the dearest tick: the setters, an update, and each leg's state and phase.
 *
 * A storm of late feet, holds and requests drives the controller. Before each of its ticks, a copy
 * tries one in which late feet land, holds end and every setter is called. */

#include "meter.h"
#include "robot.h"

#ifndef TRIES
#define TRIES 60000u
#endif

/* Only a gait that is under way, with its own timing, has transitions. So to search those, the
 * storm must be calmer, and start afresh before a timing of minutes can stall it for long. */
#if defined(SMOOTH)
#define RETIMES (roll(3u) == 0u)
#define REQUEST_ODDS 120u
#define STORM_TURNS 2000u
#else
#define RETIMES true
#define REQUEST_ODDS 40u
#define STORM_TURNS TRIES
#endif

typedef struct {
    bool setters_first;
    bool retimes;
    robot_gait_t gait;
    uint16_t speed;
    uint32_t times_us[3];
    uint32_t elapsed_us;
} tick_t;

static volatile bool swinging[ROBOT_LEG_COUNT];
static volatile uint16_t phases[ROBOT_LEG_COUNT];
static uint32_t noise = 1;

static uint16_t roll(uint16_t sides)
{
    noise = noise * 1664525u + 1013904223u;
    return (uint16_t)(((noise >> 16) * sides) >> 16);
}

/* Mostly a robot's times, but now and then any from 1 ms to a minute. */
static uint32_t any_time(void)
{
    return (uint32_t)(1000u + roll(1000u)) << (roll(4u) ? 5u + roll(5u) : roll(16u));
}

static void choose(tick_t *tick)
{
    tick->setters_first = roll(2u);
    tick->retimes = RETIMES;
    tick->gait = (robot_gait_t)roll(ROBOT_GAIT_COUNT + 1u);
    tick->speed = roll(2u) ? ROBOT_SPEED_ONE : 100u + roll(700u);
    for (uint8_t time = 0; time < 3; time++) {
        tick->times_us[time] = any_time();
    }
    tick->times_us[2] /= 4u;
    tick->elapsed_us = roll(8u) ? 900u + roll(201u) : roll(60000u);
}

static void call_setters(robot_controller_t *c, const tick_t *tick)
{
    robot_set_gait(c, tick->gait);
    if (tick->retimes) {
        robot_set_timing(c, tick->times_us[0], tick->times_us[1], tick->times_us[2]);
    }
    robot_set_speed(c, tick->speed);
}

static uint32_t cost_of(robot_controller_t *c, const tick_t *tick)
{
    uint32_t cycles;
    METER_START();
    if (tick->setters_first) {
        call_setters(c, tick);
    }
    robot_update(c, tick->elapsed_us);
    if (!tick->setters_first) {
        call_setters(c, tick);
    }
    for (robot_leg_t leg = 0; leg < ROBOT_LEG_COUNT; leg++) {
        swinging[leg] = robot_in_swing(c, leg);
        phases[leg] = robot_phase(c, leg);
    }
    METER_STOP(cycles);
    return cycles;
}

static void storm(robot_controller_t *c, const tick_t *tick)
{
    const robot_leg_t leg = (robot_leg_t)roll(ROBOT_LEG_COUNT);
    robot_set_contact(c, leg, roll(3u) != 0u);
    robot_set_hold(c, leg, roll(16u) == 0u);
    if (roll(REQUEST_ODDS) == 0u) {
        robot_set_gait(c, tick->gait);
        robot_set_speed(c, tick->speed);
    }
    if (roll(2u * REQUEST_ODDS) == 0u && tick->retimes) {
        robot_set_timing(c, tick->times_us[0], tick->times_us[1], tick->times_us[2]);
    }
    robot_update(c, (uint32_t)roll(60000u) << (roll(8u) ? 0u : 8u));
}

int main(void)
{
    static robot_controller_t c, copy;
    static tick_t tick;
    uint32_t worst = 0, switching = 0;
    meter_open();
    for (uint16_t turn = 0; turn < TRIES; turn++) {
        if (turn % STORM_TURNS == 0u) {
            robot_init(&c);
            robot_update(&c, 0u); /* until which each setter plans at once, to set up */
        }
        copy = c;
        if (roll(2u)) { /* a request in the tick before */
            choose(&tick);
            call_setters(&copy, &tick);
        }
        for (robot_leg_t leg = 0; leg < ROBOT_LEG_COUNT; leg++) {
            robot_set_contact(&copy, leg, roll(16u) != 0u);
            robot_set_hold(&copy, leg, roll(16u) == 0u);
        }
#if defined(DEBOUNCE_US)
        robot_update(&copy, 0u);
        robot_update(&copy, DEBOUNCE_US - 1u);
#endif
        choose(&tick);
        const uint32_t cycles = cost_of(&copy, &tick);
        worst = cycles > worst ? cycles : worst;
#if defined(SMOOTH)
        switching += copy.transition != 0u;
#endif
        choose(&tick);
        storm(&c, &tick);
    }
    meter_report("worst", worst);
    meter_report("switching", switching);
    meter_close();
}
