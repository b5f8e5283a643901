"""Whether the values that SNAKES's tokens carry can ever keep a transition from firing.

Where they cannot, the net fires as a plain one does, and its colours may be forgotten.
"""

from __future__ import annotations

import ast
import builtins
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field

from tegc._base.errors import TegcError, shortened
from tegc._graph.petri import Arc, PetriNet
from tegc._graph.snakes import inscriptions
from tegc._graph.snakes.inscriptions import (
    BLACK,
    FAILURE,
    MOST_COLOURS,
    bindings,
    is_known,
    results,
)

COLOURED_WEIGHT = "coloured, and carries several tokens"
_MOST_PAIRS = 2_000_000  # of a place and a colour
_PLAIN = inscriptions.constant(BLACK)
_EVERYWHERE = {"dot", *dir(builtins)}  # the names that any formula may use
_Values = defaultdict[str, set[Hashable]]  # of each place, or of each of a transition's variables


@dataclass
class Colours:
    """Places and arcs that it is not told of have black tokens."""

    held: dict[str, set[Hashable]] = field(default_factory=dict)  # at first, by place
    types: dict[str, Callable[[Hashable], bool]] = field(default_factory=dict)
    declared: Callable[[str], bool] = lambda _: False  # whether a name has a value in the whole net
    _terms: dict[tuple[str, str], ast.expr] = field(default_factory=dict)  # by an arc's ends

    def inscribe(self, arc: Arc, term: ast.expr) -> None:
        self._terms[arc.source, arc.target] = term

    def mark_faults(self, net: PetriNet) -> None:
        """Mark each arc at which a colour could stop the net, for the linearity check to name."""
        if not (self.held or self.types or self._terms):
            return
        places = {place.key for place in net.places}
        arcs = [arc for arc in net.arcs if not arc.kind]
        inputs = [arc for arc in arcs if arc.source in places]
        outputs = [arc for arc in arcs if arc.source not in places]
        uses = Counter(
            (arc.target, node.id)
            for arc in inputs
            for node in ast.walk(self._term(arc))
            if isinstance(node, ast.Name)
        )
        values: defaultdict[str, _Values] = defaultdict(lambda: defaultdict(set))
        for transition, name in uses:
            values[transition][name] = set()
        seen = self._reachable(net, inputs, outputs, values)
        for arc in inputs:
            term, own = self._term(arc), values[arc.target]
            if odd := [it for it in seen[arc.source] if None in bindings(term, it)]:
                arc.kind = f"coloured: it takes {_spelt(term)}, and not {_first(odd)}"
            for name in sorted(inscriptions.variables(term)):
                varies = len(own[name]) > 1 or not all(map(is_known, own[name]))
                if varies and uses.pop((arc.target, name), 0) > 1:
                    arc.kind = f"coloured: its `{shortened(name)}` must match another arc's"
        for arc in outputs:
            term = self._term(arc)
            free = inscriptions.variables(term) - values[arc.source].keys() - _EVERYWHERE
            if unbound := [name for name in free if not self.declared(name)]:
                arc.kind = f"inscribed `{shortened(min(unbound))}`, to which no input gives a value"
            elif FAILURE in results(term, values[arc.source]):
                arc.kind = f"coloured: {_spelt(term)} fails for some tokens"
            elif odd := [it for it in seen[arc.target] if not self._fits(it, arc.target)]:
                verb = "forbids" if any(map(is_known, odd)) else "may forbid"
                arc.kind = f"coloured: the place's type {verb} {_first(odd)}"

    def _term(self, arc: Arc) -> ast.expr:
        return self._terms.get((arc.source, arc.target), _PLAIN)

    def _fits(self, colour: Hashable, place: str) -> bool:
        return self.types[place](colour) if place in self.types else colour == BLACK

    def _reachable(
        self,
        net: PetriNet,
        inputs: list[Arc],
        outputs: list[Arc],
        values: defaultdict[str, _Values],
    ) -> _Values:
        """For each place, every colour that could come to it. It fills in `values` on the way."""
        takers, users = defaultdict(list), defaultdict(list)
        for arc in inputs:
            takers[arc.source].append(arc)
        for arc in outputs:
            for name in inscriptions.variables(self._term(arc)):
                users[arc.source, name].append(arc)
        seen: _Values = defaultdict(set)
        work = [(it.key, self.held.get(it.key, {BLACK})) for it in net.places if it.tokens]
        work += self.held.items()
        work += [(arc.target, results(self._term(arc), values[arc.source])) for arc in outputs]
        pairs = 0
        while work:
            place, arriving = work.pop()
            new = arriving - seen[place] - {FAILURE}
            seen[place] |= new
            if (pairs := pairs + len(new)) > _MOST_PAIRS:
                limit = f"{_MOST_PAIRS:,} places × colours"
                raise TegcError(f"this is a coloured net, over the limit of {limit}", net.at())
            for arc in takers[place]:
                own, term = values[arc.target], self._term(arc)
                fresh: _Values = defaultdict(set)
                for name, colour in (it for token in new for it in bindings(term, token) if it):
                    if colour not in own[name]:
                        own[name].add(colour)
                        fresh[name].add(colour)
                for name, colours in fresh.items():
                    for onward in users[arc.target, name]:
                        given = results(self._term(onward), {**own, name: colours})
                        computed = not isinstance(self._term(onward), ast.Name)
                        if computed and len(seen[onward.target]) > MOST_COLOURS:
                            given = inscriptions.summary(given, seen[onward.target])
                        work.append((onward.target, given))
        return seen


def _spelt(term: ast.expr) -> str:
    return f"`{shortened(ast.unparse(term))}`"


def _first(colours: list[Hashable]) -> str:
    return f"`{shortened(min((not is_known(it), repr(it)) for it in colours)[1])}`"
