/* A fixed storm of firings and delays, and a running hash of a net's executor and scheduler. */

#include "robot.h"
#include "storm.h"

int main(void)
{
    static robot_executor_t x;
    static robot_scheduler_t s;
    meter_open();
    robot_executor_init(&x);
    robot_init(&s);
    for (uint16_t tick = 1; tick <= 600u; tick++) {
        const robot_event_t event = (robot_event_t)roll(ROBOT_EVENT_COUNT);
        const int64_t earliest = robot_earliest(&x, event);
        const uint32_t delay = roll(9000000);
        note((uint32_t)earliest);
        note((earliest != ROBOT_NEVER) && robot_fire(&x, event, (int64_t)tick * 1000000 + delay));
#if defined(ROBOT_PERIOD)
        note((uint32_t)robot_deadline(&x, event));
#endif
        note(robot_report_late(&s, event, robot_firing_time(&s, event) + delay));
        note((uint32_t)robot_firing_time(&s, 0));
        if (tick % 100u == 0) {
            note(robot_next_cycle(&s));
            print_hash();
        }
    }
    meter_close();
    return 0;
}
