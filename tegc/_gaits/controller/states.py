"""Explores a whole controller's net, for the least support in any marking."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from tegc._base import limits
from tegc._base.progress import progress
from tegc._gaits.controller.plan import ControllerPlan
from tegc._gaits.controller.whole_net import Action, Condition, Rule, at_rest, rules
from tegc._gaits.duties import longest_swings
from tegc._gaits.gait import Gait, Requirement
from tegc._gaits.support import stretches

_Marking = frozenset[Condition]  # no place holds two tokens


@dataclass(frozen=True)
class Breach:
    """A shortest run to a marking that must not be."""

    run: Sequence[Action]
    in_air: frozenset[int]
    requirement: Requirement | None  # None for legs that no gait has in the air together


@dataclass(frozen=True)
class ControllerStates:
    count: int
    complete: bool
    min_support: int
    breach: Breach | None = None


def explore_controller(plan: ControllerPlan, cap: int | None, guarded: bool) -> ControllerStates:
    """Breadth first, and no further than the first `require` line that breaks."""
    gaits, net = [it.gait for it in plan.gaits], _Net(rules(plan, guarded))
    legs, cap = len(gaits[0].robot.legs), cap or limits.MARKINGS
    together = [{it.in_air for it in stretches(longest_swings(gait))} for gait in gaits]
    found, fewest, breach = [frozenset(at_rest(legs))], legs, None
    reached: dict[_Marking, tuple[_Marking, Action | None] | None] = {found[0]: None}
    with progress("exploring the controller") as show:
        for count, marking in enumerate(found):
            if count == cap:
                return ControllerStates(count, False, fewest, breach)
            in_air = frozenset(it.number for it in marking if it.kind in ("swinging", "raised"))
            running = _running(marking)
            fewest = min(fewest, legs - len(in_air))
            if broken := _broken([gaits[it] for it in running], legs - len(in_air)):
                breach = Breach(_run_to(marking, reached), in_air, broken)
                return ControllerStates(count + 1, False, fewest, breach)
            among = running if running[1:] else range(len(gaits))
            if not breach and not any(in_air <= it for gait in among for it in together[gait]):
                breach = Breach(_run_to(marking, reached), in_air, None)
            for action, successor in net.successors(marking) if len(found) <= cap else ():
                if successor not in reached:
                    reached[successor] = marking, action
                    found.append(successor)
            show(f"{count:,} of at most {cap:,} markings")
    return ControllerStates(len(found), True, fewest, breach)


def _running(marking: _Marking) -> Sequence[int]:
    """No gait, one, or the two of a transition."""
    for it in marking:
        if it.kind in ("running", "crossing"):
            return [it.number] if it.kind == "running" else [it.number, it.beat]
    return []


def _broken(gaits: Sequence[Gait], support: int) -> Requirement | None:
    """A transition need meet only the weaker of its two gaits' lines."""
    broken = []
    for gait in gaits:
        needs = (it for it in gait.requirements if it.figure == "support" and support < it.least)
        if (need := next(needs, None)) is None:
            return None
        broken.append(need)
    return min(broken, key=lambda it: it.least, default=None)


def _run_to(
    marking: _Marking, reached: Mapping[_Marking, tuple[_Marking, Action | None] | None]
) -> list[Action]:
    run = []
    while way := reached[marking]:
        marking, action = way
        run += [action] if action else []
    return run[::-1]


class _Net:
    """Transitions make thousands of rules, so a marking tries only those that its tokens name."""

    def __init__(self, listed: Iterable[Rule]) -> None:
        self._rules: defaultdict[Condition, list[tuple[_Marking, Rule]]] = defaultdict(list)
        for rule in listed:
            inputs = (*rule.takes, *rule.needs)
            key = next((it for it in inputs if it.kind.endswith("cursor")), inputs[0])
            self._rules[key].append((frozenset(inputs), rule))

    def successors(self, marking: _Marking) -> Iterator[tuple[Action | None, _Marking]]:
        for condition in sorted(marking):
            for inputs, rule in self._rules.get(condition, ()):
                if inputs <= marking:
                    yield rule.action, marking.difference(rule.takes).union(rule.gives)
