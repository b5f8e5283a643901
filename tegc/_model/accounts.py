"""The analysis and the words for a gait or a net, whichever it is."""

from __future__ import annotations

from dataclasses import replace

from tegc._gaits.analysis import analyse_gait
from tegc._gaits.gait import Gait
from tegc._gaits.switching.scenario import GaitScenario
from tegc._gaits.words.account import GaitAccount
from tegc._gaits.words.run import GaitRunAccount
from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle, Scenario
from tegc._graph.spectrum import Analysis, analyse
from tegc._graph.windows import analyse_windows
from tegc._graph.words import Account, RunAccount
from tegc._model.model import System, event_graph
from tegc._nets.scenario import NetScenario
from tegc._nets.words.account import NetAccount
from tegc._nets.words.run import NetRunAccount


def analysis_of(system: System, slack: bool = False) -> Analysis:
    """A gait's tokens are its legs, so only a net is told what one more would gain."""
    found = analyse_gait(system) if isinstance(system, Gait) else _analyse_net(system)
    if not slack:
        return found
    from tegc._graph.slack import place_slacks  # late, as gaits need no NumPy

    graph = event_graph(system)
    return replace(found, places=place_slacks(graph, gains=graph is system))


def _analyse_net(net: EventGraph) -> Analysis:
    return analyse_windows(net) if net.windows else analyse(net)


def account_of(system: System) -> Account:
    return GaitAccount(system) if isinstance(system, Gait) else NetAccount(system)


def run_account(scenario: Scenario[Cycle]) -> RunAccount:
    if isinstance(scenario, GaitScenario):
        return GaitRunAccount(scenario)
    assert isinstance(scenario, NetScenario)
    return NetRunAccount(scenario)
