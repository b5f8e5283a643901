"""Explores a whole controller's net with SNAKES, for the least support in any marking."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tegc._base import limits
from tegc._base.progress import progress
from tegc._gaits.controller.plan import ControllerPlan
from tegc._gaits.controller.whole_net import Action, Condition, Rule, at_rest, rules
from tegc._gaits.gait import Gait, Requirement
from tegc._gaits.support import stretches
from tegc._graph.snakes.convert import nets

_MOST_WORK = 200_000  # markings × the cost of each, which SNAKES gets through in seconds


@dataclass(frozen=True)
class Breach:
    """A shortest run to a marking that must not be."""

    run: Sequence[Action]
    in_air: frozenset[int]
    gait: Gait | None  # the one running
    requirement: Requirement | None  # None for legs that no gait has in the air together


@dataclass(frozen=True)
class ControllerStates:
    count: int
    complete: bool
    min_support: int
    breach: Breach | None = None


def explore_controller(plan: ControllerPlan, cap: int | None, guarded: bool) -> ControllerStates:
    """Breadth first, and no further than the first `require` line that breaks."""
    gaits, listed = [it.gait for it in plan.gaits], list(rules(plan, guarded))
    legs = len(gaits[0].robot.legs)
    net, conditions = _snakes_net(listed, at_rest(legs))
    cap = cap or min(limits.MARKINGS, max(_MOST_WORK // (len(listed) + legs**2), 1))
    allowed = {stretch.in_air for gait in gaits for stretch in stretches(gait)}
    graph, fewest, breach = nets.StateGraph(net), legs, None
    reached: dict[int, tuple[int, Action | None]] = {0: (0, None)}  # from where, and by what
    with progress("exploring the controller") as show:
        for state in graph:
            if state == cap:
                return ControllerStates(state, False, fewest, breach)
            marked = [conditions[name] for name in graph[state]]
            in_air = frozenset(it.number for it in marked if it.kind in ("swinging", "raised"))
            gait = next((gaits[it.number] for it in marked if it.kind == "running"), None)
            fewest = min(fewest, legs - len(in_air))
            if broken := _broken(gait, legs - len(in_air)):
                breach = Breach(_run_to(state, reached), in_air, gait, broken)
                return ControllerStates(state + 1, False, fewest, breach)
            if not breach and not any(in_air <= together for together in allowed):
                breach = Breach(_run_to(state, reached), in_air, gait, None)
            for successor, transition, _ in graph.successors():
                reached.setdefault(successor, (state, listed[int(transition.name)].action))
            show(f"{state:,} of at most {cap:,} markings")
    return ControllerStates(len(graph), True, fewest, breach)


def _broken(gait: Gait | None, support: int) -> Requirement | None:
    needs = gait.requirements if gait else ()
    return next((it for it in needs if it.figure == "support" and support < it.least), None)


def _run_to(state: int, reached: Mapping[int, tuple[int, Action | None]]) -> list[Action]:
    run = []
    while state:
        state, action = reached[state]
        run += [action] if action else []
    return run[::-1]


def _snakes_net(
    listed: Sequence[Rule], start: Sequence[Condition]
) -> tuple[Any, dict[str, Condition]]:
    """Its transitions are named by their index, and its places by the keys of the second result."""
    used = [*start, *(it for rule in listed for it in (*rule.takes, *rule.gives))]
    names = {condition: f"p{index}" for index, condition in enumerate(dict.fromkeys(used))}
    net, marked = nets.PetriNet("controller"), set(start)
    for condition, name in names.items():
        net.add_place(nets.Place(name, [nets.dot] * (condition in marked), nets.tBlackToken))
    for index, rule in enumerate(listed):
        net.add_transition(nets.Transition(str(index)))
        for condition in (*rule.takes, *rule.needs):
            net.add_input(names[condition], str(index), nets.Value(nets.dot))
        for condition in (*rule.gives, *rule.needs):
            net.add_output(names[condition], str(index), nets.Value(nets.dot))
    return net, {name: condition for condition, name in names.items()}
