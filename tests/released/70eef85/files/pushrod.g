# A dog on bus servos, with the hardware settings that the examples leave out.
robot pushrod
legs LF, RF, LH, RH
foot LF = (110mm, 70mm);  foot RF = (110mm, -70mm)
foot LH = (-110mm, 70mm); foot RH = (-110mm, -70mm)
stride = 50mm

motion upright { coxa = 35mm; femur = 100mm; tibia = 100mm; height = 140mm; linkage = parallel }
servo { counts = 0 to 4095; travel = 360deg; protocol = feetech; play = 0.25deg; torque = 19kgcm }
joint knee { zero = -45deg }
joint right.knee { direction = reversed }
leg LF { ids = (21, 22, 23); contact_pin = 5 }
leg RF { ids = (31, 32, 33); contact_pin = 6 }
leg LH { ids = (41, 42, 43); contact_pin = 7 }
leg RH { ids = (51, 52, 53); contact_pin = 8 }
control { rate = 100Hz; delay = 20ms }

switch = soon
turn_traction = 70%
gait trot = <LF, RH> < <RF, LH> { swing = 320ms; double_stance = 80ms; traction = 80% }
