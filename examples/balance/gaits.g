# Timing only: the balance controller moves the legs.
legs FL, FR, RL, RR
switch = smooth
early_touchdown = 60%
give_up = 50ms

gait walk  = <RL> < <FL> < <RR> < <FR> { period = 600ms; duty = 75% }
gait trot  = <FL,RR> < <FR,RL> { period = 400ms; duty = 60%; duty_range = 40% to 70% }
gait bound = <FL,FR> < <RL,RR> { period = 240ms; duty = 50% }
gait fly   = <FL,RR> < <FR,RL> { period = 300ms; duty = 40% }
