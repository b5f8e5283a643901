# RQuad: four legs that each turn right round on one motor.
robot rquad
legs LF, RF, LH, RH

foot LF = (150mm, 110mm)
foot RF = (150mm, -110mm)
foot LH = (-150mm, 110mm)
foot RH = (-150mm, -110mm)
stride = 57mm

motion rotary { radius = 70mm; sweep = 48deg; mass = 1.2kg }
joint { speed = 500rpm; torque = 0.8Nm; play = 1deg }
control { rate = 500Hz; delay = 2ms; sensors = both }

swing = 200ms
stance = 300ms
double_stance = 50ms
give_up = 300ms    # it waits for a foot that is a little late, but on two feet not for ever
switch = soon
require support >= 2

gait walk = <LF> < <RH> < <RF> < <LH> { give_up = 0ms; require support >= 3 }
gait trot = <LF, RH> < <RF, LH>
gait pace = <LF, LH> < <RF, RH>
gait bound = <LF, RF> < <LH, RH>
