"""Rows played as a controller plays them, with no foot late or held."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Self

from tegc._gaits.controller.rows import Event, GaitPlan
from tegc._gaits.controller.transition_search import Swing


class MismatchError(Exception):
    """What is wrong with a table."""


class Player:
    def __init__(self) -> None:
        self.swings: list[Swing] = []  # in the order of their rows
        self.gate = self.last_beat = 0  # the next beat's earliest moment, and the last one's
        self.in_air_sets: set[frozenset[int]] = set()  # under any delay, as rows keep their order
        self._touchdowns: dict[int, int] = {}  # each leg's last
        self._in_air: frozenset[int] = frozenset()

    @classmethod
    def steady(cls, table: GaitPlan) -> Self:
        """After two cycles, so that it has had every swing and stance."""
        player = cls()
        player.play([*table.events[table.first_lift_off - table.begin :], *table.events])
        return player

    def play(self, rows: Iterable[Event]) -> None:
        moments, kinds = [], set()
        for row in rows:
            moments.append(self._lift(row) if row.lifts else self._land(row.leg))
            kinds.add(row.lifts)
            if len(kinds) > 1:
                raise MismatchError("a beat does not end where it should")
            if row.ends_beat:
                self.last_beat = max(moments)
                self.gate, moments, kinds = self.last_beat + row.times.gap, [], set()

    def _lift(self, row: Event) -> int:
        if row.leg in self._in_air:
            raise MismatchError("a leg lifts that has not landed")
        landed = self._touchdowns.get(row.leg)
        moment = self.gate if landed is None else max(self.gate, landed + row.times.stance)
        self.swings.append(Swing(row.leg, moment, moment + row.times.swing))
        self._touchdowns[row.leg] = moment + row.times.swing
        self._in_air |= {row.leg}
        self.in_air_sets.add(self._in_air)
        return moment

    def _land(self, leg: int) -> int:
        """One that has never lifted is down from the start."""
        if leg in self._touchdowns and (
            leg not in self._in_air or self._touchdowns[leg] != self.gate
        ):
            raise MismatchError("a touchdown's row is not where its swing ends")
        self._in_air -= {leg}
        return self.gate
