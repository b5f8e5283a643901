# Zebro: six legs that each turn right round on one motor, as RHex's do.
robot zebro
legs LF, RF, LM, RM, LH, RH

foot LF = (150mm, 90mm)
foot RF = (150mm, -90mm)
foot LM = (0mm, 120mm)
foot RM = (0mm, -120mm)
foot LH = (-150mm, 90mm)
foot RH = (-150mm, -90mm)
stride = 60mm

motion rotary { radius = 70mm; sweep = 50deg; mass = 1.5kg }
joint { speed = 400rpm; torque = 0.8Nm; play = 1deg }
control { rate = 250Hz; delay = 4ms; sensors = imu }

swing = 300ms
stance = 400ms    # only the least: the slower gaits stand longer, yet need no pause at a switch
double_stance = 50ms
switch = smooth
require support >= 3
require margin >= 10mm

gait tripod = <LF, RM, LH> < <RF, LM, RH>
gait tetrapod = <LH, RM> < <LM, RF> < <LF, RH>
gait wave = <LH> < <LM> < <LF> < <RH> < <RM> < <RF>
