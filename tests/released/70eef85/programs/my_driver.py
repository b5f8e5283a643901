"""A builder's driver for another servo board, and a head that looks where the robot turns."""

import my_board
from robot import servos


class MyDriver:
    def begin(self, channels):
        return [my_board.get_pulse(it) or None for it in channels]

    def write(self, pulses):
        for channel, pulse in pulses.items():
            my_board.set_pulse(channel, pulse or 0)

    def check(self):
        trouble = my_board.trouble()
        if trouble == "hot":
            raise servos.Ailing("a servo is hot")
        if trouble == "flat":
            raise servos.Lost("the battery is flat")


def look_where_it_turns(robot):
    my_board.display(robot.motion.velocity())
    if not my_board.unplugged():
        robot.servos.drivers["own"].write({20: 1500 + round(400 * robot.motion.velocity()[2])})
