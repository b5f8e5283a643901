"""A head on a PCA9685's spare channel."""

import my_board
from robot import program


def nod(robot):
    my_board.display(robot.motion.velocity())
    robot.servos.drivers[0x40].write({15: 1700})


program.main(each_frame=nod)
