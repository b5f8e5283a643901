/* Walks the file's first gait for a second, stops, and prints the legs whenever they change. */

#include "board.h"
#include "robot.h"

static void print_changes(const robot_controller_t *c)
{
    static char line[ROBOT_LEG_COUNT + 2];
    bool changed = false;
    for (robot_leg_t leg = 0; leg < ROBOT_LEG_COUNT; leg++) {
        const char mark = robot_in_swing(c, leg) ? '^' : '_';
        changed = changed || (line[leg] != mark);
        line[leg] = mark;
    }
    if (changed) {
        line[ROBOT_LEG_COUNT] = '\n';
        board_print(line);
    }
}

int main(void)
{
    static robot_controller_t c;
    uint32_t counted = board_ticks();
    uint32_t walked_us = 0u;
    robot_init(&c);
    robot_set_gait(&c, 1);
    while (robot_current_gait(&c) != ROBOT_STAND) {
        /* Right even when the count wraps, and no part of a microsecond is lost. */
        const uint32_t elapsed_us = (board_ticks() - counted) / BOARD_TICKS_PER_US;
        counted += elapsed_us * BOARD_TICKS_PER_US;
        walked_us += elapsed_us;
        robot_update(&c, elapsed_us);
        if (walked_us >= 1000000u) {
            robot_set_gait(&c, ROBOT_STAND);
        }
        print_changes(&c);
    }
    return 0;
}
