"""The twin of storm.c, for Python and MicroPython."""

import robot

noise, digest = 1, 0


def roll(sides):
    global noise
    noise = (noise * 1664525 + 1013904223) & 0xFFFFFFFF
    return (noise >> 8) % sides


def note(call, *arguments):
    global digest
    try:
        value = call(*arguments)
    except ValueError:
        value = 0
    value = round(value * robot.PHASE_MAX) if isinstance(value, float) else int(value)
    digest = (digest * 31 + value) & 0xFFFFFFFF


def run(ticks):
    """Yields after each tick, so that its caller can collect garbage."""
    c = robot.Controller()
    for tick in range(1, ticks + 1):
        dice, leg, amount = roll(200), roll(robot.LEG_COUNT + 1), roll(0x1000000)
        if dice < 3:
            note(c.set_gait, amount % (robot.GAIT_COUNT + 2))
        elif dice < 5:
            note(c.set_timing, amount % 300000, amount // 9, amount % 70000)
        elif dice < 7:
            note(c.set_speed, 1 if amount % 2 else amount % 1500 / 256)
        elif dice < 8:
            for row in c.predict(amount, 3):
                for flag in row:
                    note(int, flag)
        elif dice < 12 and hasattr(c, "set_duty"):
            note(c.set_duty, amount % 65536 / robot.PHASE_MAX)
        elif dice < 20 and hasattr(c, "set_duty"):
            note(c.event_time_us, leg % robot.LEG_COUNT, amount % 9)
        elif dice < 60:
            note(c.set_contact, leg, amount % 7 != 0)
            note(c.set_hold, leg, amount % 17 == 0)
        note(c.update, amount % 50000 if dice < 195 else amount * 256)
        for call in c.in_swing, c.phase, c.time_left_us, c.late_us:
            note(call, leg)
        note(c.current_gait)
        if tick % 500 == 0:
            print(f"hash={digest:08x}")
        yield
