"""Writes PNML. The standard has no times, so ours go in `toolspecific`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tegc._base.files import MARK
from tegc._base.quantities import exact
from tegc._graph.event_graph import EventGraph, settings_of
from tegc._nets.formats.markup import escaped

VERSION = "1"
_OURS = f'<toolspecific tool="tegc" version="{VERSION}">'


def write_pnml(graphs: Sequence[EventGraph]) -> str:
    nets = (line for n, graph in enumerate(graphs, 1) for line in _net_lines(graph, f"n{n}"))
    head = '<?xml version="1.0" encoding="UTF-8"?>'
    root = '<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">'
    return "\n".join([head, f"<!-- {MARK} -->", root, *nets, "</pnml>\n"])


def _net_lines(graph: EventGraph, key: str) -> Iterator[str]:
    def name(text: str) -> str:
        return f"<name><text>{escaped(text)}</text></name>"

    yield f'  <net id="{key}" type="http://www.pnml.org/version-2009/grammar/ptnet">'
    yield f"    {name(graph.name)}"
    labels = {"unit": "s" if graph.in_seconds else "none"} | settings_of(graph)
    own = "".join(f"<{label}>{text}</{label}>" for label, text in labels.items())
    yield f"    {_OURS}{own}</toolspecific>"
    yield f'    <page id="{key}-page">'
    for index, event in enumerate(graph.events):
        yield f'      <transition id="{key}-t{index}">{name(event)}</transition>'
    for index, place in enumerate(graph.places()):
        own = f"{key}-p{index}"
        yield f'      <place id="{own}">'
        yield f"        {name(graph.place_name(index))}"
        if place.tokens:
            yield f"        <initialMarking><text>{place.tokens}</text></initialMarking>"
        most = graph.longest_stay(index)
        end = "" if most is None else f"<maxHold>{exact(most)}</maxHold>"
        yield f"        {_OURS}<hold>{exact(place.hold)}</hold>{end}</toolspecific>"
        yield "      </place>"
        yield f'      <arc id="{own}-in" source="{key}-t{place.source}" target="{own}"/>'
        yield f'      <arc id="{own}-out" source="{own}" target="{key}-t{place.target}"/>'
    yield "    </page>"
    yield "  </net>"
