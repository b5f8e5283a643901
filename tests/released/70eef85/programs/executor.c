/* Runs a plant on the executor, and prints what `executor.py` prints. */

#include <stdio.h>

#include "robot.h"

static robot_executor_t x;

static void show(void)
{
    const robot_executor_t *const read = &x;
    for (robot_event_t e = 0; e < ROBOT_EVENT_COUNT; e++) {
        const int64_t at = robot_earliest(read, e);
        printf("%lu:%lld ", (unsigned long)robot_count(read, e), at == ROBOT_NEVER ? -1 : (long long)at);
    }
    printf("\n");
}

int main(void)
{
    const int64_t second = ROBOT_TICKS_PER_SECOND;
    robot_executor_init(&x);
    show();
    for (int64_t now = 0; now < 400; now++) {
        for (robot_event_t e = 0; e < ROBOT_EVENT_COUNT; e++) {
            const bool jammed = (e == 1) && (now >= 200) && (now < 290);
            const bool fed = (e != 0) || ((now % 25 == 0) && (now < 225));
            if ((robot_earliest(&x, e) <= now * second) && fed && !jammed) {
                printf("%lld %d %d\n", (long long)now, (int)e, robot_fire(&x, e, now * second));
            }
        }
    }
    show();

    /* Early, out of turn, and beyond the horizon. */
    robot_executor_init(&x);
    for (int e = ROBOT_EVENT_COUNT - 1; e >= 0; e--) {
        printf("%d\n", robot_fire(&x, (robot_event_t)e, second));
    }
    printf("%d\n", robot_fire(&x, 0, ((int64_t)1 << 61) + 1));
    show();
    return 0;
}
