"""The search for a robot's best gaits."""

from __future__ import annotations

from collections.abc import Iterable

from tegc._api.objects import Subject, whole_model
from tegc._base.errors import Position, TegcError
from tegc._gaits import explore as search
from tegc._gaits.explore import Ranking


def explore(model: Subject, *, top: int = 10, without: Iterable[str | int] = ()) -> Ranking:
    """The robot's best group gaits, each with `groups`, `period`, `min_support` and `margin`.

    A gait stands for the model that it was loaded with.
    The legs in `without`, by name or by number from 1, are `raised` in every one.
    """
    if top < 1 or top % 1:
        raise TegcError("`top` is how many gaits to list: a whole number, at least 1")
    legs = [without] if isinstance(without, str | int) else without
    whole = whole_model(model)
    at = Position(whole.file)
    if whole.robot is None:
        raise TegcError("the file describes no legs", at, "add a line such as `legs 6`")
    return search.explore(
        whole.robot, whole.defaults, whole.requirements, int(top), list(map(str, legs)), at
    )
