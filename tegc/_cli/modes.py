"""The order that `analyze --modes` takes, and the JSON that it gives."""

from __future__ import annotations

import re
from fractions import Fraction

from tegc import Modes
from tegc._base import limits
from tegc._base.errors import Position, TegcError
from tegc._model.model import Model, System


def order_of(model: Model, text: str) -> list[System]:
    batches = []
    for part in map(str.strip, text.split(",")):
        many = None if part in model else re.fullmatch(r"([0-9]{1,18}) *\* *(.*)", part)
        count, name = (int(many[1]), many[2]) if many else (1, part)
        if not (count and name):
            fix = "write the nets' names in order, as in `A,A,B` or `20*A,B`"
            raise TegcError("a part of this order has no cycles", Position("--modes"), fix)
        batches.append((model[name], count))
    if sum(count for _, count in batches) > limits.UNFOLDED_EVENTS:
        message = f"this order is over the limit of {limits.UNFOLDED_EVENTS:,} cycles"
        raise TegcError(message, Position("--modes"))
    return [mode for mode, count in batches for _ in range(count)]


def modes_records(found: Modes) -> dict[str, object]:
    critical, worst = (
        [step._asdict() | {"hold": float(step.hold)} for step in circuit]
        for circuit in (found.critical_circuit, found.worst_circuit)
    )
    return {
        "order": [it._asdict() for it in found.order],
        **_time("eigenvalue", found.eigenvalue),
        "critical_circuit": critical,
        **_time("worst_case", found.worst_case),
        "worst_order": [it._asdict() for it in found.worst_order],
        "worst_circuit": worst,
    }


def _time(key: str, time: Fraction | None) -> dict[str, object]:
    rounded, exact = (None, None) if time is None else (float(time), str(time))
    return {key: rounded, f"{key}_exact": exact}
