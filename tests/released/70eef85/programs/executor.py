"""Runs a plant on the executor. Its first event is fed slowly, and its second jams for a while."""

import robot

EVENTS, SECOND = range(robot.EVENT_COUNT), robot.TICKS_PER_SECOND


def show():
    for event in EVENTS:
        at = x.earliest(event=event)
        print(f"{x.count(event=event)}:{-1 if at == robot.NEVER else at}", end=" ")
    print()


def fire(event, time):
    try:
        return int(x.fire(event, time))
    except ValueError:
        return 0


x = robot.Executor()
show()
for now in range(400):
    for event in EVENTS:
        jammed = event == 1 and 200 <= now < 290
        fed = event != 0 or (now % 25 == 0 and now < 225)
        if x.earliest(event) <= now * SECOND and fed and not jammed:
            print(now, event, fire(event, now * SECOND))
show()

# Early, out of turn, and beyond the horizon.
x = robot.Executor()
for event in reversed(EVENTS):
    print(fire(event, SECOND))
print(fire(0, 2**61 + 1))
show()
