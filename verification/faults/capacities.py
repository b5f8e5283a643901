"""Faults in sizing capacities."""

_SOURCE = "tegc/_nets/sizing/capacities.py"
_CHANGES = {
    "room comes back as the reader starts": ("durations[channel.target] if durations else ", ""),
    "room comes back after the writer's time": (
        "durations[channel.target]",
        "durations[channel.source]",
    ),
    "a capacity leaves out the initial tokens": ("self._given.tokens[place] + room", "room"),
    "the least room is a lot too large": ("- lot + channel.tokens % lot", "+ channel.tokens % lot"),
    "the curve keeps a total's slower point": ("it.total < found.total", "it.total <= found.total"),
    "the file's own capacity stays": ("if index not in dropped]", "]"),
}
MUTANTS = {name: [(_SOURCE, *change)] for name, change in _CHANGES.items()}
TESTS = ["tests/nets/test_capacities.py", "-k", "afresh or brute_force"]
