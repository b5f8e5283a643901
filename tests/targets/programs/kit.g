# A robot with a little of everything: two boards and some pins, odd ranges, trims and directions.
robot kit
legs LF, RF, LH, RÜ
foot LF = (160mm, 110mm);  foot RF = (160mm, -110mm)
foot LH = (-160mm, 110mm); foot RÜ = (-160mm, -110mm)
stride = 50mm
switch = soon
motion upright { coxa = 45mm; femur = 120mm; tibia = 120mm; height = 170mm }

servo { pulse = 500us to 2500us; travel = 180deg }
joint thigh { zero = 45deg }
joint knee { zero = -80deg }
joint right.knee { direction = reversed }
joint LH.knee { pulse = 1100us to 1900us; travel = 100deg }
joint RÜ.hip { pulse = 400us to 2600us; centre = 10deg }

leg LF { channels = (15, 0, 7); board = 0x43 }
leg RF { channels = (0, 1, 2) }
leg LH { pins = (9, 10, 11) }
leg RÜ { pins = (3, 5, 6) }
leg RF { trims = (0us, -20us, 35us) }

gait trot = <LF, RÜ> < <RF, LH> { swing = 180ms; double_stance = 40ms; give_up = 20ms }
