"""The whole robot: its sensors, its motion and its servos, and what it does when one fails."""

from . import controller, motion
from .servos import Ailing, Lost, Servos
from .wiring import EARLY_COMMANDS, FRAME_US, LONGEST_LINE, LOST_FRAMES, MOST_NUMBERS, WATCHDOG_US

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .interfaces import Drivers, Imu, Say, Switches

MM, DEG = 0.001, 0.017453293


class Robot:
    def __init__(
        self,
        drivers: "Drivers",
        imu: "Imu | None" = None,
        switches: "Switches" = (),
        say: "Say" = print,
    ) -> None:
        """It is limp until `rise`."""
        self.controller, self.motion = controller.Controller(), motion.Motion()
        self.servos, self.imu, self.switches, self.say = Servos(drivers), imu, switches, say
        self.fault: str | None = None  # the first since it last rose
        self.ailing = False  # a driver may say so only once, and looks again only in `begin`
        self.started = self.reads_imu = False
        self.lost_frames = 0
        self.commanded_us: int | None = None  # ago, while it walks
        self.motion.limp()

    def rise(self) -> bool:
        """Clears any fault, and gets up from wherever it is. A missing servo raises OSError."""
        angles = None
        if self.motion.posture() == motion.LIMP:
            angles = self.servos.begin()
            self._begin_imu()
        elif self.ailing:
            return False
        if not (self.motion.resume(angles) if angles else self.motion.rise()):
            return False
        while self.motion.posture() == motion.RISING and not self.motion.powered(0):
            self.motion.run(self.controller, FRAME_US)  # nothing moves yet, so why wait
        self.fault, self.ailing = None, False
        return True

    def is_up(self) -> bool:
        return self.motion.posture() == motion.UP

    def drive(self, forward: float, left: float, turn: float) -> None:
        """It stops unless this is repeated within WATCHDOG_US."""
        self.motion.set_velocity(forward, left, turn)
        self.commanded_us = 0 if forward or left or turn else None

    def hear(self, line: str) -> None:
        """Obeys a line, and answers it. Those from before it first stood are stale."""
        if self.started or line in EARLY_COMMANDS:
            try:
                self.say("ok" if self._obey(line) else "?")
            except ValueError:
                self.say("?")
            except OSError as error:
                self.say("stopped: %s" % error)
                self.say("?")

    def step(self, elapsed_us: int = FRAME_US) -> None:
        if not self._can_move():
            return
        self._read_sensors(elapsed_us)
        if self.commanded_us is not None:
            self.commanded_us += elapsed_us
            if self.commanded_us > WATCHDOG_US and self.is_up():
                self.drive(0, 0, 0)
                self.say("stopped: no command")
        before = self.motion.posture()
        self.motion.run(self.controller, elapsed_us)
        if self.motion.posture() != before:
            self._tell(before)
        self._send()

    def let_go(self) -> None:
        """At once, with no more frames."""
        self.motion.limp()
        self._send()

    def fail(self, why: "str | Exception") -> None:
        """It lies down, and stays there until `rise`."""
        self.motion.rest()
        if not self.fault:
            self.fault = str(why)
            self.say("stopped: " + self.fault)

    def _obey(self, line: str) -> bool:
        letter, numbers = line[0], [int(word) for word in line[1:].split()]
        if len(numbers) > MOST_NUMBERS.get(letter, -1) or len(line) > LONGEST_LINE:
            return False
        a, b, c, d, e, f = (numbers + [0] * 6)[:6]
        if letter == "u":
            return self.rise()
        if letter == "g":
            self.motion.prefer(a)
        elif letter == "r":
            self.motion.rest()
        elif letter == "x":
            self.motion.limp()
        elif not self.is_up():
            return False
        elif letter == "v":
            self.drive(a * MM, b * MM, c * DEG)
        elif letter == "p":
            self.motion.set_pose(a * MM, b * MM, c * MM, d * DEG, e * DEG, f * DEG)
        else:
            return self.motion.set_foot(a - 1, b * MM, c * MM, d * MM)
        return True

    def _can_move(self) -> bool:
        """While the servos cannot be told, time stands still, so that none jumps afterwards."""
        lost_frames, self.lost_frames = self.lost_frames, 0
        try:
            self.servos.check()
        except Ailing as why:
            self.ailing = True
            self.fail(why)
        except Lost as why:
            self.fail(why)
            self.lost_frames = min(lost_frames + 1, LOST_FRAMES)
            if self.lost_frames < LOST_FRAMES:
                return False
            self.motion.limp()
        except OSError as why:
            self.fail(why)
            return False
        return True

    def _begin_imu(self) -> None:
        self.reads_imu = self.imu is not None
        if self.imu is not None:
            try:
                self.imu.begin()
                for _ in range(2):  # a lone reading counts for nothing
                    self.motion.set_attitude(*self.imu.attitude(0))
                    self.motion.run(self.controller, FRAME_US)
            except OSError as error:
                self._drop_imu(error)

    def _drop_imu(self, why: OSError) -> None:
        self.reads_imu = False
        self.say("continuing without IMU: %s" % why)

    def _read_sensors(self, elapsed_us: int) -> None:
        for leg, is_down in enumerate(self.switches):
            if is_down:
                self.controller.set_contact(leg, is_down())
        if self.reads_imu and self.imu is not None:
            try:
                self.motion.set_attitude(*self.imu.attitude(elapsed_us * 1e-6))
            except OSError as error:
                self._drop_imu(error)

    def _tell(self, before: int) -> None:
        if self.is_up():
            self.started, self.commanded_us = True, None
            self.say("ready")
        elif before == motion.LOWERING:
            self.say("resting")
        else:
            self.fail("it fell")

    def _send(self) -> None:
        pulses = enumerate(self.motion.pulses())
        try:
            self.servos.write([it if self.motion.powered(joint) else None for joint, it in pulses])
        except OSError as why:
            self.fail(why)
