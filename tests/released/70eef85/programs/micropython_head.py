"""A copy of `main.py` with its own I²C pins, and a head on a PCA9685's spare channel."""

import machine
import my_board
from robot import program


def nod(robot):
    my_board.display(robot.motion.velocity())
    robot.servos.drivers[0x40].write({15: 1700})


i2c = machine.I2C(1, scl=machine.Pin(7), sda=machine.Pin(6), freq=400_000)
program.walk(i2c, each_frame=nod)
