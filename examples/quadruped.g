# A small robot dog, with three motors in each leg and the legs under its body.
robot quadruped
legs LF, RF, LH, RH

foot LF = (160mm, 110mm)
foot RF = (160mm, -110mm)
foot LH = (-160mm, 110mm)
foot RH = (-160mm, -110mm)
stride = 70mm

motion upright {
    coxa = 45mm         # sideways, from the hip to the thigh
    femur = 120mm
    tibia = 120mm
    height = 170mm
    lift = 28mm
    probe = 30mm
    mass = 1.8kg
}

# One PCA9685 board, with the joints on channels 0 to 11 in the order of the legs. Fit each horn
# with its servo centred: the leg upright, the thigh 45deg back, the knee square.
servo { model = "DS3218"; speed = 428deg/s }    # at 6.8 V
joint thigh { zero = 45deg }
joint knee { zero = -90deg }
joint right.thigh, right.knee, hind.hip { direction = reversed }

# With a switch in each foot, give each leg a `contact_pin`.
control { rate = 50Hz; delay = 40ms; sensors = imu }
imu { model = "MPU6050"; forward = x; up = z }

require support >= 2
switch = smooth
by_speed crawl, trot

gait trot = <LF, RH> < <RF, LH> {
    swing = 180ms
    double_stance = 40ms
    give_up = 20ms      # on two feet, it cannot wait for a late one
}

gait crawl = <LF> < <RH> < <RF> < <LH> {
    period = 1.2s
    duty = 85%
    give_up = 300ms
    require support >= 3
    require margin >= 0mm
}
