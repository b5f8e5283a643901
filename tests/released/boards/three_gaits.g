robot kit
legs LF, RF, LM, RM, LH, RH

hip LF = (75mm, 40mm);   foot LF = (150mm, 115mm)
hip RF = (75mm, -40mm);  foot RF = (150mm, -115mm)
hip LM = (0mm, 60mm);    foot LM = (0mm, 165mm)
hip RM = (0mm, -60mm);   foot RM = (0mm, -165mm)
hip LH = (-75mm, 40mm);  foot LH = (-150mm, 115mm)
hip RH = (-75mm, -40mm); foot RH = (-150mm, -115mm)
motion sprawled { coxa = 29mm; femur = 76mm; tibia = 106mm; height = 85mm; lift = 30mm }

# From the servos' data sheet. A centred servo holds its joint at `zero`.
servo { pulse = 500us to 2500us; travel = 180deg }
joint knee { zero = 90deg }

# With no `channels`, each board's joints take 0, 1, 2... leg by leg, from hip to foot.
leg left { board = 0x40 }
leg right { board = 0x41 }

stride = 60mm
swing = 300ms
give_up = 300ms
switch = soon
by_speed wave, ripple, tripod
gait tripod = <LF, RM, LH> < <RF, LM, RH> { double_stance = 50ms }
gait ripple = <LH, RF> < <LM, RH> < <LF, RM> { double_stance = 40ms }
gait wave = <LH> < <LM> < <LF> < <RH> < <RM> < <RF> { double_stance = 30ms }
