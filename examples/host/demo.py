"""A trot with one late foot, and then a switch to a walk. From the checkout:

tegc compile examples/rquad.g --target python -o build
PYTHONPATH=build python examples/host/demo.py
"""

import rquad

TICK_MS = 25

rows = ["LF ", "RF ", "LH ", "RH "]
controller = rquad.Controller()
controller.set_gait(rquad.GAIT_TROT)
for now_ms in range(0, 2500, TICK_MS):
    controller.set_contact(rquad.LEG_LF, not 700 <= now_ms < 1000)  # a hole
    if now_ms == 1200:
        controller.set_gait(rquad.GAIT_WALK)
    controller.update(TICK_MS * 1000)
    for leg in range(rquad.LEG_COUNT):
        rows[leg] += "!" if controller.late_us(leg) else "." if controller.in_swing(leg) else "#"
print("\n".join(rows))
