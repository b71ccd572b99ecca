"""Green Button (NAESB ESPI) XML: blocks of intervals, each with a Unix start and a value."""

from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from peakhouse.errors import PeakhouseError
from peakhouse.readers.publishers import Prepared
from peakhouse.readers.sheets import Sheet

_UNITS = {"72": "Wh", "38": "W"}
_TO_THE_CUSTOMER = ("1", "4", "")


def green_button_sheet(label: str, data: bytes) -> Prepared:
    """The electricity delivered, as a row for each interval. Rows are numbered in the file's order."""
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
    rows, units = [], set()
    for entry in (entry for entry in entries if entry.find(".//{*}IntervalReading") is not None):
        meter = next(
            (href for href in meters if (_link(entry, "self") or _link(entry, "up")).startswith(href + "/")), ""
        )
        kind = meters.get(meter)
        kind = next(iter(types.values())) if kind is None and len(types) == 1 else kind
        if kind is None:
            raise PeakhouseError(f"{label} does not say which unit its intervals have. Download it again, or as CSV.")
        if _text(kind, "uom") in _UNITS and _text(kind, "flowDirection") in _TO_THE_CUSTOMER:
            units.add(_UNITS[_text(kind, "uom")])
            power = _text(kind, "powerOfTenMultiplier") or "0"
            for reading in entry.findall(".//{*}IntervalReading"):
                value = _text(reading, "value")
                rows.append(
                    (
                        meter.partition("UsagePoint/")[2] or "meter",
                        _text(reading, "start"),
                        value and f"{value}e{power}",
                    )
                )
    if len(units) != 1:
        raise PeakhouseError(f"{label} must hold delivered electricity in one of Wh and W. Download just that.")
    columns = dict(zip(("meter", "start time", "load"), zip(*rows, strict=True), strict=True))
    if len(set(columns["meter"])) == 1:
        del columns["meter"]
    return Sheet.of(label, columns, range(1, len(rows) + 1)), {"unit": units.pop()}


def _links(entry: Element, relation: str) -> list[str]:
    return [link.get("href", "") for link in entry.findall("{*}link") if link.get("rel") == relation]


def _link(entry: Element, relation: str) -> str:
    return next(iter(_links(entry, relation)), "")


def _text(element: Element, name: str) -> str:
    return (element.findtext(f".//{{*}}{name}") or "").strip()
