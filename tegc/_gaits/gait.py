"""A robot's gaits. Times are exact seconds, and legs count from 0."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

from tegc._base.errors import Position, printable
from tegc._body.body import Jointed, Rotary
from tegc._body.robot import Robot

Groups = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Timing:
    """A group gait's minimum times: τf, τg and τΔ."""

    swing: Fraction
    stance: Fraction
    double_stance: Fraction

    @property
    def beat(self) -> Fraction:
        """δ: from one group's lift-off to the next one's."""
        return self.swing + self.double_stance

    @property
    def leg_cycle(self) -> Fraction:
        """γ: the least time in which one leg can swing and stand."""
        return self.swing + self.stance

    def period(self, group_count: int) -> Fraction:
        """λ = max(mδ, γ)."""
        return max(group_count * self.beat, self.leg_cycle)

    def slack(self, group_count: int) -> Fraction:
        """mδ - γ: what a leg has to spare while the groups come round. A2 says it is at least 0."""
        return group_count * self.beat - self.leg_cycle


@dataclass(frozen=True)
class Step:
    """One swing in the steady cycle. It lifts within the period, and may land after its end."""

    leg: int
    lift_off: Fraction
    touchdown: Fraction

    @property
    def swing(self) -> Fraction:
        return self.touchdown - self.lift_off


@dataclass(frozen=True)
class Requirement:
    """A `require` line: the least support in feet, or the least margin in metres."""

    figure: Literal["support", "margin"]
    least: Fraction
    position: Position | None = field(default=None, compare=False, repr=False)


class Stepping(NamedTuple):
    """What a gait's own block says of its steps' size. None leaves it to the robot."""

    stride: Fraction | None = None
    lift: float | None = None
    sweep: float | None = None
    shift: float = 0.0  # the furthest that the body leans towards its standing legs
    traction: Fraction | None = None
    turn_traction: Fraction | None = None


@dataclass(frozen=True)
class Gait:
    """A cycle of steps. One written as groups also keeps its `groups` and `timing`."""

    name: str
    robot: Robot = field(repr=False)
    period: Fraction
    steps: tuple[Step, ...] = field(repr=False)  # by leg, then by lift-off
    groups: Groups | None = None
    timing: Timing | None = None
    requirements: tuple[Requirement, ...] = field(default=(), repr=False)
    position: Position | None = field(default=None, compare=False, repr=False)
    written_give_up: Fraction | None = None
    stepping: Stepping = field(default=Stepping(), repr=False)
    duty_range: tuple[Fraction, Fraction] | None = field(default=None, repr=False)  # of `set_duty`
    early_touchdown: Fraction | None = field(default=None, repr=False)  # a part of a swing

    in_seconds: ClassVar[bool] = True

    @property
    def title(self) -> str:
        return f"gait {printable(self.name)}"

    @property
    def waits_for_feet(self) -> bool:
        """Whether a foot's switch answers soon enough to steer that same swing by."""
        control = self.robot.control
        return not control.declared or control.is_prompt(float(min(it.swing for it in self.steps)))

    @property
    def give_up(self) -> Fraction | None:
        """How long it waits for a late foot; None is for ever."""
        return self.written_give_up if self.waits_for_feet else Fraction(0)

    @property
    def stride(self) -> Fraction:
        """How far a foot travels in one stance, at the most."""
        return self.robot.stride if self.stepping.stride is None else self.stepping.stride

    @property
    def lift(self) -> float:
        """How high a jointed leg's foot swings; else 0."""
        motion = self.robot.motion
        return (self.stepping.lift or motion.lift) if isinstance(motion, Jointed) else 0.0

    @property
    def sweep(self) -> float:
        """The angle that a rotary leg covers in a stance; else 0."""
        motion = self.robot.motion
        return (self.stepping.sweep or motion.sweep) if isinstance(motion, Rotary) else 0.0

    @property
    def traction(self) -> Fraction:
        """The part of the feet's travel that the body really makes."""
        return self.stepping.traction or self.robot.traction

    @property
    def turn_traction(self) -> Fraction:
        return self.stepping.turn_traction or self.robot.turn_traction

    @property
    def top_speed(self) -> Fraction:
        """Of the body, forwards, in m/s."""
        return self.feet_speed * self.traction

    @property
    def feet_speed(self) -> Fraction:
        """The most, in m/s: the longest stance then covers the whole stride.

        A rotary file need give no stride: its legs' tips then cover their sweep's chord.
        """
        motion, stride = self.robot.motion, self.stride
        if isinstance(motion, Rotary) and not stride:
            chord = 2 * motion.radius * math.sin(self.sweep / 2)
            stride = Fraction(chord * math.cos(motion.offset))
        return stride / self.longest_stance

    @cached_property
    def raised(self) -> frozenset[int]:
        """The legs that take no step, and stay in the air."""
        return frozenset(leg for leg, own in enumerate(self.steps_by_leg) if not own)

    @cached_property
    def step_groups(self) -> Groups:
        """The groups, with each leg's step in place of the leg. They differ if a leg is raised."""
        return tuple(tuple(self.steps_by_leg[leg][0] for leg in it) for it in self.groups or ())

    @property
    def takes_turns(self) -> bool:
        """Whether each group lands before the next lifts, so that the plain equations hold."""
        return self.timing is not None and self.timing.double_stance >= 0

    @property
    def guard(self) -> Fraction:
        """The wait between another gait's last touchdown and this one's first lift-off."""
        return max(self.timing.double_stance, Fraction(0)) if self.timing else Fraction(0)

    @cached_property
    def steps_by_leg(self) -> tuple[tuple[int, ...], ...]:
        """For each leg, the indices of its steps."""
        found: list[list[int]] = [[] for _ in self.robot.legs]
        for index, step in enumerate(self.steps):
            found[step.leg].append(index)
        return tuple(map(tuple, found))

    @cached_property
    def previous_steps(self) -> tuple[int, ...]:
        """For each step, the same leg's step before it: for its first, its last."""
        return tuple(own[turn - 1] for own in self.steps_by_leg for turn in range(len(own)))

    @cached_property
    def stances(self) -> tuple[Fraction, ...]:
        """For each step, how long its leg has stood before it in the steady cycle."""
        return tuple(
            (step.lift_off - self.steps[before].touchdown) % self.period
            for step, before in zip(self.steps, self.previous_steps, strict=True)
        )

    def steps_at(self, duty: Fraction) -> tuple[Step, ...]:
        """As `set_duty` makes them: each stands for this part of the time to its leg's next."""
        stance_after = dict(zip(self.previous_steps, self.stances, strict=True))
        return tuple(
            Step(it.leg, it.lift_off, it.lift_off + (1 - duty) * (it.swing + stance_after[index]))
            for index, it in enumerate(self.steps)
        )

    @property
    def at_each_duty(self) -> tuple[Gait, ...]:
        """Itself, and the gaits at the ends of its `duty_range`."""
        ends = (self.steps_at(duty) for duty in self.duty_range or ())
        return self, *(replace(self, steps=it, duty_range=None) for it in ends)

    @cached_property
    def longest_stance(self) -> Fraction:
        """At any duty that it may have."""
        return max(max(it.stances) for it in self.at_each_duty)

    @property
    def minimum_stances(self) -> tuple[Fraction, ...]:
        """For each step, how long its leg must have stood before it."""
        if self.timing and self.takes_turns:
            return (self.timing.stance,) * len(self.steps)
        return self.stances

    @cached_property
    def events(self) -> tuple[str, ...]:
        """The state's entries: step i's touchdown is event i, its lift-off `len(steps) + i`."""
        suffixes = [
            f"{leg + 1}_{turn + 1}" if turn else f"{leg + 1}"
            for leg, own in enumerate(self.steps_by_leg)
            for turn in range(len(own))
        ]
        return tuple(kind + suffix for kind in "tl" for suffix in suffixes)

    @property
    def schedule(self) -> tuple[Fraction, ...]:
        """Each event's time in the steady cycle: an eigenvector of A."""
        return (*(step.touchdown for step in self.steps), *(step.lift_off for step in self.steps))


def group_gait(name: str, robot: Robot, groups: Groups, timing: Timing) -> Gait:
    """The gait in which `groups` lift one beat apart."""
    steps: list[Step] = []
    for turn, group in enumerate(groups):
        lift_off = turn * timing.beat
        touchdown = lift_off + timing.swing
        steps += [Step(leg, lift_off, touchdown) for leg in group]
    steps.sort(key=lambda step: step.leg)
    return Gait(name, robot, timing.period(len(groups)), tuple(steps), groups, timing)


def groups_text(robot: Robot, groups: Groups) -> str:
    """Groups as the language writes them: `<1,4> < <2,3>`."""
    return " < ".join(f"<{','.join(robot.legs[leg] for leg in group)}>" for group in groups)
