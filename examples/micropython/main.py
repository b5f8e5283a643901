"""Walks for two seconds on a MicroPython board. From the checkout:

tegc compile examples/zebro.g --target python -o build
mpremote cp build/zebro.py build/zebro_motion.py : + run examples/micropython/main.py
"""

import time

import zebro
import zebro_motion

controller, motion = zebro.Controller(), zebro_motion.Motion()
controller.set_gait(zebro.GAIT_TRIPOD)
motion.set_drive(1.0, 0.0)

shown = ""
started = previous = time.ticks_us()
while time.ticks_diff(previous, started) < 2_000_000:
    now = time.ticks_us()
    elapsed_us, previous = time.ticks_diff(now, previous), now  # right even when the ticks wrap
    controller.update(elapsed_us)
    motion.update(controller, elapsed_us)  # and send each motion.angle(leg) to its motor
    legs = "".join("^" if controller.in_swing(leg) else "_" for leg in range(zebro.LEG_COUNT))
    if legs != shown:
        print(shown := legs)
    time.sleep_ms(10)
