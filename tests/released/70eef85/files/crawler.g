# A small four-legged crawler with a servo at each of its twelve joints, wired straight to pins.
robot crawler
legs LF, RF, LH, RH

foot LF = (95mm, 105mm);   hip LF = (40mm, 40mm)
foot RF = (95mm, -105mm);  hip RF = (40mm, -40mm)
foot LH = (-95mm, 105mm);  hip LH = (-40mm, 40mm)
foot RH = (-95mm, -105mm); hip RH = (-40mm, -40mm)
stride = 50mm

motion sprawled { coxa = 27mm; femur = 55mm; tibia = 78mm; height = 55mm; lift = 20mm; mass = 300g }

# Fit each horn with its servo centred: the femur level, and the knee square.
servo { model = "MG90S"; pulse = 600us to 2400us }
joint knee { zero = 90deg }
joint right.thigh, right.knee { direction = reversed }
leg LF { pins = (2, 3, 4) };  leg RF { pins = (5, 6, 7) }
leg LH { pins = (8, 9, 10) }; leg RH { pins = (11, 12, 13) }

control { rate = 50Hz; delay = 40ms; sensors = none }
switch = soon

# Without the shift, its centre of mass would leave its feet going backwards, sideways or round.
gait creep = <LH> < <LF> < <RH> < <RF> {
    swing = 280ms
    double_stance = 220ms
    shift = 25mm        # sways over the standing feet
    require support >= 3
    require margin >= 5mm
}
