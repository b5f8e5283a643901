# Every setting of the timing core, in one file.
legs FL, FR, RL, RR
switch = smooth
debounce = 3ms
give_up = 200ms

gait walk = <RL> < <FL> < <RR> < <FR> { period = 800ms; duty = 80%; early_touchdown = 60% }
gait trot = <FL, RR> < <FR, RL> { period = 500ms; duty = 60%; duty_range = 40% to 75% }
gait bound = phases(FL: 0, FR: 0, RL: 0.5, RR: 0.5) {
    period = 300ms
    duty = 45%
    duty_range = 35% to 60%
    early_touchdown = 75%
}
gait limp = <FL> < <FR> < <RL> { swing = 200ms; raised RR }
