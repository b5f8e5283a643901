# Imported from dog.urdf by tegc, and yours to edit.
robot dog
legs LF, RF, LH, RH

# Forward (the model's x) and left, from the trunk's origin.
foot LF = (129mm, 105mm);   hip LF = (140mm, 50mm)
foot RF = (129mm, -105mm);  hip RF = (140mm, -50mm)
foot LH = (-151mm, 105mm);  hip LH = (-140mm, 50mm)
foot RH = (-151mm, -105mm); hip RH = (-140mm, -50mm)
com = (-12mm, 0mm)              # the centre of mass, standing

motion upright {
    coxa = 55mm                 # sideways, from hip to foot
    femur = 130mm
    tibia = 140mm
    foot_radius = 15mm
    height = 200mm              # standing
    lift = 22mm                 # the step height
    mass = 3.6kg
    stiffness = 14Nm/rad        # assumed: put your servos' gain here
}

# The motor angles, which `angles()` returns, are the model's joint positions.
joint { torque = 1.91Nm; play = 0.25deg }
joint { speed = 5.44rad/s }
joint hip { range = -34.3deg to 45.8deg }
joint right.hip { direction = reversed }
joint right.thigh { direction = reversed; range = -137.5deg to 57.2deg }
joint left.thigh { range = -57.2deg to 137.5deg }
joint knee { zero = -90deg }
joint right.knee { direction = reversed; range = -68.7deg to 60.1deg }
joint left.knee { range = -60.1deg to 68.7deg }
leg LF { names = ("front_left_roll", "front_left_pitch", "front_left_knee") }
leg RF { names = ("front_right_roll", "front_right_pitch", "front_right_knee") }
leg LH { names = ("rear_left_roll", "rear_left_pitch", "rear_left_knee") }
leg RH { names = ("rear_right_roll", "rear_right_pitch", "rear_right_knee") }

swing = 160ms
double_stance = 32ms
stride = 48mm
give_up = 420ms                 # how long a gait waits for a late foot
switch = soon
by_speed crawl, trot

# As imported, up to 0.21 m/s.
gait trot = <LF, RH> < <RF, LH> {
    give_up = 0                 # waiting on so few feet would rock the body
    require support >= 2
}

# As imported, up to 0.047 m/s.
gait crawl = <LH> < <LF> < <RH> < <RF> {
    swing = 240ms
    double_stance = 200ms
    stride = 71mm
    lift = 32mm
    shift = 6.4mm               # sways over the standing feet
    require support >= 3
    require margin >= 0mm
}
