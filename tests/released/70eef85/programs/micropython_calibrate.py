from robot import program

program.calibrate()
