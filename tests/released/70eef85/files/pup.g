legs LF, RF, LH, RH
foot LF = (60mm, 50mm);  foot RF = (60mm, -50mm)
foot LH = (-60mm, 50mm); foot RH = (-60mm, -50mm)
motion upright { coxa = 25mm; femur = 50mm; tibia = 60mm; height = 80mm; mass = 0.5kg }
joint knee { zero = -90deg }

servo { model = "MG90S" }
control { rate = 50Hz; delay = 40ms }
imu { model = "MPU6050"; forward = -y; up = z }

switch = soon
gait trot = <LF, RH> < <RF, LH> { swing = 100ms; double_stance = 90ms; stride = 50mm }
