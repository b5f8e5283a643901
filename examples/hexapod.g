# A hexapod with three servos in each leg, sprawled like an insect.
robot hexapod
legs LF, RF, LM, RM, LH, RH

foot LF = (170mm, 130mm);  hip LF = (90mm, 50mm)
foot RF = (170mm, -130mm); hip RF = (90mm, -50mm)
foot LM = (0mm, 180mm);    hip LM = (0mm, 65mm)
foot RM = (0mm, -180mm);   hip RM = (0mm, -65mm)
foot LH = (-170mm, 130mm); hip LH = (-90mm, 50mm)
foot RH = (-170mm, -130mm); hip RH = (-90mm, -50mm)
stride = 70mm

motion sprawled {
    coxa = 35mm
    femur = 75mm
    tibia = 115mm
    height = 90mm       # of the hips over the ground
    lift = 26mm         # of a swinging foot: as high as its servos can go in a swing
    probe = 30mm        # how far down a late foot reaches
    mass = 1.6kg
}

# Fit each horn with its servo centred: the leg straight out, the femur level, the knee square.
servo { model = "MG996R"; speed = 428deg/s }    # at 6 V
joint knee { zero = 90deg }
joint right.thigh, right.knee { direction = reversed }

# A PCA9685 board for each side. The channels are those of the hip, the thigh and the knee.
leg left { board = 0x40 }
leg right { board = 0x41 }
leg front { channels = (0, 1, 2) }
leg middle { channels = (4, 5, 6) }
leg hind { channels = (8, 9, 10) }

# With a switch in each foot, give each leg a `contact_pin`.
control { rate = 50Hz; delay = 40ms; sensors = imu }
imu { model = "MPU6050"; forward = x; up = z }

swing = 250ms
give_up = 300ms     # on a foot that finds no ground, if it has a switch
switch = smooth
by_speed wave, ripple, tripod
require support >= 3

gait tripod = <LF, RM, LH> < <RF, LM, RH> { double_stance = 50ms; require margin >= 20mm }

# Each side is a wave of three, and the sides are half a cycle apart, so swings overlap.
gait ripple = phases(LH: 0, RF: 1/6, LM: 1/3, RH: 1/2, LF: 2/3, RM: 5/6) {
    period = 1.2s
    duty = 2/3
    require support >= 4
    require margin >= 20mm
}

gait wave = <LH> < <LM> < <LF> < <RH> < <RM> < <RF> {
    stance = 350ms
    double_stance = 40ms
    require support >= 5
    require margin >= 20mm
}
