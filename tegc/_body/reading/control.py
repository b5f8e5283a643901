"""The `control` and `imu` blocks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tegc._base.errors import Mistakes, TegcError
from tegc._body import tuning
from tegc._body.control import Control, Imu
from tegc._body.leg import Servo
from tegc._language.settings import Given, model_in, optional, settings_in
from tegc._language.syntax import tree
from tegc._language.vocabulary import Home

_IMUS, _IMU_ADDRESS = ("MPU6050",), 0x68
_RATES, _LONGEST_DELAY = (1, 100_000), 1


def resolve_control(
    blocks: Sequence[tree.Device], pins: Sequence[int | None], servos: Sequence[Servo]
) -> Control:
    """`pins` has each leg's `contact_pin`."""
    given = _by_keyword(blocks)
    imu = _imu(given["imu"]) if "imu" in given else None
    clash = next((it.driver for it in servos if it.output.board == _IMU_ADDRESS), None)
    if imu and clash and clash.boards:
        message = f"the IMU and a {clash.title} both have the I²C address 0x{_IMU_ADDRESS:02X}"
        usual = f"a {clash.title} with no jumper bridged is at 0x{clash.boards.addresses[0]:02X}"
        fix = f"give the servos another `board`; {usual}"
        position = next(it.position for it, _ in blocks if it.key == "imu")
        raise TegcError(message, position, fix)
    control = Control(imu=imu, contact_pins=tuple(pins) if set(pins) - {None} else ())
    if (own := given.get("control")) is None:
        return control
    if "rate" in own and not _RATES[0] <= own["rate"].value <= _RATES[1]:
        message = f"`rate` must be from {_RATES[0]}Hz to {_RATES[1]:,}Hz"
        raise TegcError(message, own["rate"].position, "hobby servos take 50Hz")
    if "delay" in own and own["delay"].value > _LONGEST_DELAY:
        message = f"`delay` is over the limit of {_LONGEST_DELAY}s"
        raise TegcError(message, own["delay"].position, "hobby servos have about 40ms of delay")
    sensors = own["sensors"].value if "sensors" in own else "none"
    return replace(
        control,
        declared=True,
        prompt_latency=float(tuning.PROMPT_LATENCY),
        rate=optional(own, "rate"),
        delay=optional(own, "delay"),
        has_imu=sensors in ("imu", "both") or imu is not None,
        has_contacts=sensors in ("contacts", "both") or bool(control.contact_pins),
    )


def _by_keyword(blocks: Sequence[tree.Device]) -> dict[str, Given]:
    mistakes, found = Mistakes(), {}
    for keyword, block in blocks:
        if keyword.key in found:
            message = f"this is a second `{keyword.key}` block"
            mistakes.add(message, keyword.position, "a file has only one")
        found[keyword.key] = settings_in(block, Home[keyword.key.upper()], mistakes)
    mistakes.raise_any()
    return found


def _imu(given: Given) -> Imu:
    model = model_in(
        given, _IMUS, "an IMU", "read the IMU in your own code, and call `set_attitude`"
    )
    forward, up = (
        given[name].value.removeprefix("+") if name in given else usual
        for name, usual in (("forward", "x"), ("up", "z"))
    )
    if forward[-1] == up[-1]:
        fix = "give `forward` and `up` as two different axes, as printed on the IMU's board"
        position = given.get("up", given.get("forward")).position  # type: ignore[union-attr]
        raise TegcError(f"the IMU's {up[-1]} axis cannot be both `forward` and `up`", position, fix)
    return Imu(model or _IMUS[0], forward, up)
