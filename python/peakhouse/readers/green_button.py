"""Green Button (NAESB ESPI) XML: blocks of intervals, each with a Unix start, a duration and a value."""

from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from peakhouse.errors import PeakhouseError
from peakhouse.readers.publishers import Prepared
from peakhouse.readers.sheets import Sheet

# The standard's codes for a unit, a direction of flow, electricity, and the kinds of running total.
_UNITS = {"72": "Wh", "38": "W"}
_DIRECTIONS = {"": "delivered", "0": "delivered", "1": "delivered", "4": "net", "19": "received"}
_ELECTRICITY = ("", "0", "1", "2")
_REGISTERS = ("1", "2", "3", "9")


@dataclass
class _Channel:
    """The readings of one type at one usage point."""

    name: str
    direction: str
    rank: tuple[bool, bool, float]
    """Whether it is a register, whether it is power, and its intervals' seconds. The lowest is best."""
    values: list[tuple[str, str]] = field(default_factory=list)

    @property
    def point(self) -> str:
        return self.name.partition("/MeterReading")[0]

    def repeats(self, other: "_Channel") -> bool:
        """Whether it measures the same flow as another, for much of the same time."""
        is_alike = (self.point, self.direction) == (other.point, other.direction)
        return is_alike and len(dict(self.values).keys() & dict(other.values).keys()) > 1


def green_button_sheet(label: str, data: bytes) -> Prepared:
    """A row for each interval of electricity that lasts an hour or less. Rows are numbered in the file's order."""
    chosen: list[tuple[str, _Channel]] = []
    for channel in sorted(_channels(label, data), key=lambda each: each.rank):
        same = [other for _, other in chosen if channel.repeats(other)]
        if all(other.rank == channel.rank for other in same):
            chosen.append((channel.name if same else channel.point, channel))
    units = {"W" if channel.rank[1] else "Wh" for _, channel in chosen}
    if len(units) != 1 or all(channel.direction == "received" for _, channel in chosen):
        raise PeakhouseError(f"{label} must hold delivered electricity in one of Wh and W. Download just that.")
    rows = [(name, channel.direction, *each) for name, channel in chosen for each in channel.values]
    value = "register" if any(channel.rank[0] for _, channel in chosen) else "load"
    columns = dict(zip(("meter", "direction", "start time", value), zip(*rows, strict=True), strict=True))
    columns = {name: cells for n, (name, cells) in enumerate(columns.items()) if n > 1 or len(set(cells)) > 1}
    found = {"unit": units.pop(), "value": value, "series_column": ["meter"]}
    return Sheet.of(label, columns, range(1, len(rows) + 1)), found


def _channels(label: str, data: bytes) -> list[_Channel]:
    try:
        if b"<!ENTITY" in data:
            raise ElementTree.ParseError("it defines entities")
        root = ElementTree.fromstring(data.decode().lstrip())
    except ElementTree.ParseError as error:
        raise PeakhouseError(f"Could not read {label}: {error}. Check that it is a whole Green Button file.") from None
    entries = root.findall(".//{*}entry") or [root]
    types = {_link(entry, "self"): kind for entry in entries for kind in entry.findall(".//{*}ReadingType")}
    meters = {
        _link(entry, "self"): next((types[href] for href in _links(entry, "related") if href in types), None)
        for entry in entries
        if entry.find(".//{*}MeterReading") is not None
    }
    others = tuple(_link(e, "self") + "/" for e in entries if _text(e, "ServiceCategory/{*}kind") not in ("", "0"))
    channels: dict[tuple[str, float], _Channel] = {}
    lack = "no intervals of electric energy or power"
    for entry in (entry for entry in entries if entry.find(".//{*}IntervalReading") is not None):
        own = _link(entry, "self") or _link(entry, "up")
        meter = next((href for href in meters if own.startswith(href + "/")), "")
        kind = meters.get(meter)
        kind = next(iter(types.values())) if kind is None and len(types) == 1 else kind
        if kind is None:
            raise PeakhouseError(f"{label} does not say which unit its intervals have. Download it again, or as CSV.")
        unit, direction = _UNITS.get(_text(kind, "uom")), _DIRECTIONS.get(_text(kind, "flowDirection"))
        if _text(kind, "commodity") not in _ELECTRICITY or own.startswith(others):
            lack = "gas or another commodity, which is not electric load"
            continue
        power, is_register = (
            _text(kind, "powerOfTenMultiplier") or "0",
            _text(kind, "accumulationBehaviour") in _REGISTERS,
        )
        usual = _text(kind, "intervalLength")
        for reading in entry.findall(".//{*}IntervalReading") if unit and direction else ():
            length, value = _text(reading, "duration") or usual, _text(reading, "value")
            seconds = int(length) if length.isdecimal() else 3600
            # The hour in which the clocks go back may be given as one interval of two.
            if seconds > 3600 and not (seconds == 7200 and usual == "3600"):
                lack = f"totals over {seconds / 3600:g} hours, as daily or monthly ones are, and no hourly load"
                continue
            if (meter, seconds := min(seconds, 3600)) not in channels:
                name = meter.partition("UsagePoint/")[2] or "meter"
                channels[meter, seconds] = _Channel(name, direction or "", (is_register, unit == "W", seconds))
            channels[meter, seconds].values.append((_text(reading, "start"), value and f"{value}e{power}"))
    if not channels:
        raise PeakhouseError(f"{label} holds {lack}. Download electricity by the hour, or by a shorter interval.")
    return list(channels.values())


def _links(entry: Element, relation: str) -> list[str]:
    return [link.get("href", "") for link in entry.findall("{*}link") if link.get("rel") == relation]


def _link(entry: Element, relation: str) -> str:
    return next(iter(_links(entry, relation)), "")


def _text(element: Element, name: str) -> str:
    return (element.findtext(f".//{{*}}{name}") or "").strip()
