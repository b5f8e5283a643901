# The same as unlike.g, on rotary legs.
legs LF, RF, LH, RH
foot LF = (160mm, 110mm);  foot RF = (160mm, -110mm)
foot LH = (-160mm, 110mm); foot RH = (-160mm, -110mm)

motion rotary { radius = 70mm; sweep = 50deg }
switch = smooth
early_touchdown = 60%
give_up = 100ms
by_speed crawl, trot

gait trot = <LF, RH> < <RF, LH> {
    period = 500ms; duty = 60%; duty_range = 45% to 70%
    sweep = 35deg; traction = 90%
}
gait crawl = <LF> < <RH> < <RF> < <LH> { swing = 240ms; double_stance = 60ms }
gait lame = <RF> < <LH> < <RH> { swing = 240ms; double_stance = 60ms; raised LF }
