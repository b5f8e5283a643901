/* Any calls of a net's scheduler and executor, with any arguments.
 *
 * For Frama-C's Eva they go on for ever. With CALLS defined, that many are made at random. */

#include "any.h"
#include "robot.h"

#define MOST_ROWS 4u

int main(void)
{
    static robot_scheduler_t s;
    static int64_t times[MOST_ROWS * ROBOT_EVENT_COUNT];
    static robot_executor_t x;
    robot_init(&s);
    robot_executor_init(&x);
    while (going_on()) {
        const robot_event_t event = (robot_event_t)any_small();
        /* A bound for Eva to try: the executor's last slot. */
        /*@ widen_hints "all", sizeof(x.times) / sizeof(int64_t) - 1; */
        switch (any() % 16u) {
        case 0: robot_init(&s); break;
        case 1: robot_report_late(&s, event, any_ticks()); break;
        case 2: robot_firing_time(&s, event); break;
        case 3: robot_predict(&s, (uint16_t)(any() % (MOST_ROWS + 1u)), times); break;
        case 4: robot_executor_init(&x); break;
#ifdef ROBOT_PERIOD
        case 5: robot_earliest(&x, event); robot_deadline(&x, event); break;
#else
        case 5: robot_earliest(&x, event); break;
#endif
#ifdef ROBOT_WRITTEN_COUNT
        case 6: robot_count(&x, event); robot_written_event(event); break;
#else
        case 6: robot_count(&x, event); break;
#endif
        case 7: case 8: case 9: robot_next_cycle(&s); break;
        default: robot_fire(&x, event, any_ticks()); break;
        }
    }
    return 0;
}
