# A hexapod on a servo board that tegc has no driver for.
robot own
legs LF, RF, LM, RM, LH, RH

hip LF = (80mm, 50mm);   foot LF = (165mm, 135mm)
hip RF = (80mm, -50mm);  foot RF = (165mm, -135mm)
hip LM = (0mm, 70mm);    foot LM = (0mm, 190mm)
hip RM = (0mm, -70mm);   foot RM = (0mm, -190mm)
hip LH = (-80mm, 50mm);  foot LH = (-165mm, 135mm)
hip RH = (-80mm, -50mm); foot RH = (-165mm, -135mm)
motion sprawled { coxa = 40mm; femur = 80mm; tibia = 130mm; height = 90mm; lift = 30mm }

servo { pulse = 500us to 2500us; travel = 180deg; driver = own }
joint knee { zero = 90deg }
control { rate = 50Hz; delay = 40ms }

stride = 70mm
switch = soon
gait tripod = <LF, RM, LH> < <RF, LM, RH> { period = 1s; duty = 55% }
gait wave = <LH> < <LM> < <LF> < <RH> < <RM> < <RF> { swing = 300ms; double_stance = 30ms }
