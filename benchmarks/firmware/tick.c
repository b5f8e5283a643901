/* One tick: an update, then the state and phase of every leg. Ticks are 1 ms, give or take 0.1. */

#include "avr_meter.h"

#if defined(PHASE_CLOCK)
#include "phase_clock.h"
static phase_clock_t state;
static volatile float phases[4];
#define LEGS 4
#define START() phase_clock_init(&state)
#define UPDATE(us) phase_clock_update(&state, us)
#define IN_SWING(leg) phase_clock_in_swing(&state, leg)
#define PHASE(leg) phase_clock_phase(&state, leg)
#else
#include "robot.h"
static robot_controller_t state;
static volatile uint16_t phases[ROBOT_LEG_COUNT];
#define LEGS ROBOT_LEG_COUNT
#define START() (robot_init(&state), robot_set_speed(&state, SPEED), robot_set_gait(&state, 1))
#define UPDATE(us) robot_update(&state, us)
#define IN_SWING(leg) robot_in_swing(&state, leg)
#define PHASE(leg) robot_phase(&state, leg)
#endif

#ifndef SPEED
#define SPEED 256
#endif
#define TICKS 5000u

static volatile bool swinging[LEGS];

int main(void)
{
    uint32_t empty, cycles, total = 0, worst = 0;
    uint16_t noise = 1;
    meter_open();
    METER_START();
    METER_STOP(empty);
    START();
    for (uint16_t tick = 0; tick < TICKS; tick++) {
        noise = (uint16_t)(noise * 25173u + 13849u);
        const volatile uint32_t elapsed_us = 900u + (noise >> 8) % 201u;
        METER_START();
        UPDATE(elapsed_us);
        for (uint8_t leg = 0; leg < LEGS; leg++) {
            swinging[leg] = IN_SWING(leg);
            phases[leg] = PHASE(leg);
        }
        METER_STOP(cycles);
        total += cycles - empty;
        worst = cycles - empty > worst ? cycles - empty : worst;
    }
    meter_report("mean", (total + TICKS / 2) / TICKS);
    meter_report("worst", worst);
    meter_report("state", sizeof state);
    meter_close();
}
