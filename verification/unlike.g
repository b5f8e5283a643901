# Smooth switches between gaits that differ in all that they can, with every freedom of timing.
legs LF, RF, LH, RH
foot LF = (160mm, 110mm);  foot RF = (160mm, -110mm)
foot LH = (-160mm, 110mm); foot RH = (-160mm, -110mm)
stride = 60mm

motion upright { coxa = 45mm; femur = 120mm; tibia = 120mm; height = 170mm; acceleration = 0.5m/s2 }
switch = smooth
early_touchdown = 60%
give_up = 100ms
by_speed crawl, trot

gait trot = <LF, RH> < <RF, LH> {
    period = 500ms; duty = 60%; duty_range = 45% to 70%
    stride = 40mm; lift = 15mm; traction = 90%
}
gait crawl = <LF> < <RH> < <RF> < <LH> { swing = 240ms; double_stance = 120ms; shift = 15mm }
gait lame = <RF> < <LH> < <RH> { swing = 240ms; double_stance = 120ms; raised LF }
