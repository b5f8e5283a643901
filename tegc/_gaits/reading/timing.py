"""The timing rules: from the settings that a user gave to the times that a gait needs."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from tegc._base import limits
from tegc._base.errors import Diagnostic, Position, TegcError, listing
from tegc._base.quantities import duration, exact
from tegc._gaits.gait import Timing
from tegc._language.settings import Setting, Settings

DEFAULT_SWING = Fraction(250, 1000)
DEFAULT_DOUBLE_STANCE = Fraction(50, 1000)
CYCLE_SETTINGS = ("swing", "duty", "stance", "period")  # in the order in which a file fills in


def chosen_settings(own: Settings, defaults: Settings) -> Settings:
    """A gait's settings, with as many of the file's as it lacks."""
    chosen = dict(own)
    for name in CYCLE_SETTINGS:
        if name in defaults and sum(given in chosen for given in CYCLE_SETTINGS) < 2:
            chosen.setdefault(name, defaults[name])
    if "double_stance" in defaults and "period" not in own and "duty" not in own:
        chosen.setdefault("double_stance", defaults["double_stance"])
    return chosen


def swing_and_stance(settings: Settings) -> tuple[Fraction, Fraction] | None:
    """What any two of swing, stance, period and duty give. A third must agree."""
    given = [settings[name] for name in CYCLE_SETTINGS if name in settings]
    given.sort(key=lambda setting: (setting.position.line, setting.position.column))
    if len(given) < 2:
        return None
    first, second, *others = given
    swing, stance = _solve({first.name: first.value, second.name: second.value})
    if min(swing, stance) <= 0:
        lacking = "swing" if swing <= 0 else "stance"
        message = f"{first} and {second} leave no time for the {lacking}"
        raise TegcError(message, second.position, "a period is one swing and one stance")
    period = swing + stance
    implied = {"swing": swing, "stance": stance, "period": period, "duty": stance / period}
    for other in others:
        value = implied[other.name]
        if other.value != value:
            spelt = exact(value) if other.name == "duty" else _exact_time(value)
            raise TegcError(
                f"{other} contradicts {first} and {second}",
                other.position,
                f"remove it, or write `{other.name} = {spelt}`",
            )
    return swing, stance


def _solve(two: Mapping[str, Fraction]) -> tuple[Fraction, Fraction]:
    match two:
        case {"swing": swing, "stance": stance}:
            return swing, stance
        case {"swing": swing, "period": period}:
            return swing, period - swing
        case {"swing": swing, "duty": duty}:
            return swing, swing * duty / (1 - duty)
        case {"stance": stance, "period": period}:
            return period - stance, stance
        case {"stance": stance, "duty": duty}:
            return stance * (1 - duty) / duty, stance
    return two["period"] * (1 - two["duty"]), two["period"] * two["duty"]


def group_timing(
    subject: str, settings: Settings, groups: int, position: Position
) -> tuple[Timing, list[Diagnostic]]:
    """The timing of a gait of so many groups, with its notes and warnings about `subject`."""
    built_in: list[Setting[Fraction]] = []

    def default(setting: str, value: Fraction) -> Setting[Fraction]:
        built_in.append(Setting(setting, value, position))
        return built_in[-1]

    known = dict(settings)
    cycle = known.keys() & CYCLE_SETTINGS
    if cycle == {"period"}:
        if "double_stance" not in known:
            known["double_stance"] = default("double_stance", DEFAULT_DOUBLE_STANCE)
        known["swing"] = _swing_within(known["period"], known["double_stance"], groups)
    elif len(cycle) < 2 and "swing" not in known:
        known["swing"] = default("swing", DEFAULT_SWING)

    if both := swing_and_stance(known):
        swing, stance = both
        even = (swing + stance) / groups - swing
        if "double_stance" in known:
            double_stance = known["double_stance"].value
        else:
            double_stance = even if cycle & {"period", "duty"} else max(even, Fraction(0))
    else:
        swing = known["swing"].value
        given = known.get("double_stance") or default("double_stance", DEFAULT_DOUBLE_STANCE)
        double_stance = given.value
        stance = groups * (swing + double_stance) - swing

    timing = Timing(swing, stance, double_stance)
    _check_groups(subject, timing, groups, known, position)
    return timing, [
        *_default_notes(subject, built_in),
        *_remarks(subject, timing, groups, position),
    ]


def phase_timing(
    subject: str, settings: Settings, needs_swing: bool, position: Position
) -> tuple[Fraction, Fraction, list[Diagnostic]]:
    """The period of a `phases` gait, the swing of its steps that have no `to`, and its notes."""
    if both := swing_and_stance(settings):
        return sum(both, Fraction(0)), both[0], []
    if "period" not in settings:
        message = f"{subject} is written as phases, so it needs a period"
        raise TegcError(message, position, "add `{ period = 1s; duty = 60% }`, with your figures")
    if not needs_swing:
        return settings["period"].value, Fraction(0), []
    swing = Setting("swing", DEFAULT_SWING, position)
    period, _, _ = phase_timing(subject, {**settings, "swing": swing}, needs_swing, position)
    return period, swing.value, _default_notes(subject, [swing])


def _swing_within(
    period: Setting[Fraction], double_stance: Setting[Fraction], groups: int
) -> Setting[Fraction]:
    swing = period.value / groups - double_stance.value
    if swing <= 0:
        raise TegcError(
            f"{period} leaves no time for a swing: each of {groups} groups has "
            f"{duration(period.value / groups)}, and {double_stance}",
            period.position,
            "lengthen the period, or shorten `double_stance`",
        )
    return Setting("swing", swing, period.position)


def _check_groups(
    subject: str, timing: Timing, groups: int, settings: Settings, position: Position
) -> None:
    spacing = settings.get("double_stance")
    if timing.beat <= 0 and spacing:
        raise TegcError(
            f"{spacing} would make each group lift with or before the previous group",
            spacing.position,
            f"keep it above -{duration(timing.swing)}, which is minus the swing time",
        )
    if "period" in settings and spacing and timing.period(groups) != settings["period"].value:
        most = settings["period"].value / groups - timing.swing
        raise TegcError(
            f"{subject} cannot meet {settings['period']}: {groups} swings of "
            f"{duration(timing.swing)} with {spacing} take {duration(groups * timing.beat)}",
            settings["period"].position,
            f"lengthen the period, or write `double_stance = {_exact_time(most)}`",
        )
    check_limits(subject, timing.period(groups), timing.swing, timing.stance, position)


def check_limits(
    subject: str, period: Fraction, swing: Fraction, stance: Fraction, position: Position
) -> None:
    if period > limits.LONGEST_CYCLE:
        raise TegcError(
            f"{subject} has a cycle of {duration(period)}, "
            f"over the limit of {duration(limits.LONGEST_CYCLE)}",
            position,
        )
    for span, value in (("swing", swing), ("stance", stance)):
        if value < limits.SHORTEST_SPAN:
            raise TegcError(
                f"{subject} has a {span} of {duration(value)}, "
                f"under the limit of {duration(limits.SHORTEST_SPAN)}",
                position,
            )


def _default_notes(subject: str, built_in: list[Setting[Fraction]]) -> list[Diagnostic]:
    if not built_in:
        return []
    message = f"{subject} takes the default {listing(built_in)}"
    return [Diagnostic(message, built_in[0].position, severity="note")]


def _remarks(subject: str, timing: Timing, groups: int, position: Position) -> list[Diagnostic]:
    remarks = []
    if timing.slack(groups) < 0:
        message = (
            f"{subject} breaks assumption A2: a leg needs {duration(timing.leg_cycle)} to "
            f"swing and stand, but all the groups take only {duration(groups * timing.beat)}, "
            "so they will not return to an even rhythm after a delay"
        )
        mend = _exact_time(timing.leg_cycle / groups - timing.swing)
        remarks.append(Diagnostic(message, position, f"write `double_stance = {mend}`", "warning"))
    if timing.double_stance < 0:
        message = (
            f"the swings of {subject} overlap by {duration(-timing.double_stance)}; a duty of "
            f"{exact(1 - Fraction(1, groups))} or more, evenly spaced, would avoid the overlap"
        )
        remarks.append(Diagnostic(message, position, severity="note"))
    return remarks


def _exact_time(seconds: Fraction) -> str:
    """A time that can be pasted into a file and loses nothing, such as `250/3ms`."""
    return f"{exact(seconds)}s" if seconds >= 1 else f"{exact(seconds * 1000)}ms"
