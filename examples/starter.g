# A quadruped with two gaits. Try `tegc analyze`, then `tegc compile --target c`.
robot rover
legs LF, RF, LH, RH                    # left and right, front and hind

foot LF = (150mm, 100mm);  foot RF = (150mm, -100mm)    # forward and left of the centre of mass
foot LH = (-150mm, 100mm); foot RH = (-150mm, -100mm)
stride = 60mm

swing = 250ms                          # how long a leg is in the air
stance = 350ms                         # the least time on the ground
double_stance = 50ms                   # from one group's landing to the next one's lifting
switch = smooth                        # a few steps lead from one gait into the next
require support >= 2                   # feet on the ground, always

gait trot = <LF, RH> < <RF, LH> {      # legs in one group swing together
    give_up = 20ms                     # on two feet, it cannot wait for a late one
}
gait walk = <LF> < <RH> < <RF> < <LH> {
    require support >= 3
}
