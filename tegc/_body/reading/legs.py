"""Which legs a robot has, and which of them a word means."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tegc._base import limits
from tegc._base.errors import Position, TegcError, choices, listing
from tegc._language.syntax.tree import Word


class Legs:
    def __init__(self, declared: Sequence[Word] | None, used: Sequence[Word]) -> None:
        """Take the `legs` line's words, or without one the highest number that is `used`."""
        self.positions: tuple[Position, ...] = ()
        if declared is None:
            self.names = _numbers(_highest(used))
        elif len(declared) == 1 and declared[0].is_number:
            self.names = _numbers(_count(declared[0]))
        else:
            self.names = _names(declared)
            self.positions = tuple(word.position for word in declared)
        self._index = {name.casefold(): index for index, name in enumerate(self.names)}

    def __contains__(self, word: Word) -> bool:
        return word.key in self._index

    def find(self, word: Word) -> int:
        count = len(self.names)
        if not word.is_number:
            if word.key not in self._index:
                from tegc._body.reading.leg_names import synonym  # late, as most files are right

                fix = choices(synonym(word.text, self.names), self.names)
                raise TegcError(f"there is no leg called `{word.text}`", word.position, fix)
            return self._index[word.key]
        if int(word.text) == 0:
            raise _counted_from_zero(word)
        if int(word.text) > count:
            message = f"there is no leg {word.text}: the robot's legs are numbered 1 to {count}"
            raise TegcError(message, word.position, "correct the number, or the `legs` line")
        return int(word.text) - 1

    def absent(self, present: Iterable[int]) -> str:
        """`leg 3` or `legs LF and RH`, for those that are not present; else nothing."""
        missing = sorted(set(range(len(self.names))).difference(present))
        names = listing(self.names[leg] for leg in missing)
        return f"{'legs' if len(missing) > 1 else 'leg'} {names}" if missing else ""


def _numbers(count: int) -> tuple[str, ...]:
    return tuple(str(number) for number in range(1, count + 1))


def _count(word: Word) -> int:
    count = int(word.text)
    if count == 0:
        raise TegcError("a robot needs at least one leg", word.position)
    if count > limits.LEGS:
        raise TegcError(f"this is over the limit of {limits.LEGS:,} legs", word.position)
    return count


def _highest(used: Sequence[Word]) -> int:
    if named := [word for word in used if not word.is_number]:
        names = {word.key: word.text for word in named}
        raise TegcError(
            f"leg `{named[0].text}` has a name, but no `legs` line gives the names and their order",
            named[0].position,
            f"add `legs {', '.join(list(names.values())[:20])}`, in the order of your motors",
        )
    for word in used:
        if int(word.text) == 0:
            raise _counted_from_zero(word)
    return max(map(_count, used), default=0)


def _names(declared: Sequence[Word]) -> tuple[str, ...]:
    seen: set[str] = set()
    for number, word in enumerate(declared, 1):
        if word.is_number and int(word.text) == 0:
            raise _counted_from_zero(word)
        if word.is_number and word.text != str(number):
            fix = "give the legs names, or just their count, as in `legs 6`"
            raise TegcError(f"leg {number} cannot be called {word.text}", word.position, fix)
        if word.key in seen:
            raise TegcError(f"two legs are called `{word.text}`", word.position, "rename one")
        seen.add(word.key)
    return tuple(word.text for word in declared)


def _counted_from_zero(word: Word) -> TegcError:
    message = "there is no leg 0: legs are counted from 1"
    return TegcError(message, word.position, "add 1 to every leg's number")
