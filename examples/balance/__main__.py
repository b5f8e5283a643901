"""The dog changes gait four times on the move. From the checkout:

pip install mujoco quadprog
tegc compile examples/balance/gaits.g --target python -o build
PYTHONPATH=build python -m examples.balance
"""

import gaits  # type: ignore[import-not-found]

from .controller import Balance
from .dog import TICK, Dog

SECONDS = 2
COURSE = ("walk", 0.5), ("trot", 1.0), ("bound", 1.0), ("fly", 1.2), ("trot", 0.6)

dog, scheduler = Dog(), gaits.Controller()
balance = Balance(dog, scheduler)
for gait, speed in COURSE:
    scheduler.set_gait(getattr(gaits, f"GAIT_{gait.upper()}"))
    start, tilt = dog.pose[3], 0.0
    for _ in range(round(SECONDS / TICK)):
        balance.tick(speed)
        tilt = max(tilt, dog.tilt)
        if dog.fallen:
            raise SystemExit(f"{gait}: fell")
    print(f"{gait}: {dog.pose[3] - start:.1f} m, tilting by up to {tilt:.0f}°")
