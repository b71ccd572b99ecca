"""Columns of dates, times and timestamps. Each distinct date and each distinct time is worked out once."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

import duckdb
import numpy as np
import pyarrow as pa
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.readers.dates import SPREADSHEET_EPOCH, could_be_date, order_of, parse_dates
from peakhouse.readers.sheets import Flags, Floats, Integers, distinct, distinct_texts
from peakhouse.readers.words import tidy
from peakhouse.sqltext import literal, run
from peakhouse.zones import zone_named

DAY = 86_400

_HALVES = (
    r"^\s*(?P<date>.*?)"
    r"(?:(?:[\sT,_]+|:|\s+-\s+)(?P<time>\d\d?(?::\d\d|h|\s?[AaPp]\.?\s?[Mm]).*)"
    r"|[T ](?P<hour>\d\d(?:Z|\*|[-+]\d\d)?))?\s*$"
)
_TIME = re.compile(r"(?i)(\d\d?)(?:[:h.](\d\d)?(?:[:.](\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?m\b\.?)? ?(.*)")
_RANGE_END = r"(\d:\d\d\S*(?:\s*[AaPp][Mm]|\s*\(\w+\))?)\s+(?:-|\x{2013}|to)\s+\d.*$"
_TIME_RANGE = re.compile(r"(\d\d?)(?::(\d\d))? ?(?:-|\u2013|to) ?(\d\d?)(?::(\d\d))?")
_REPEAT_MARKS = ("DST", "*", "X", "B", "D")


@dataclass(frozen=True)
class TimeOfDay:
    """A time as written, up to 24:00, and whatever follows it."""

    seconds: int
    zone: str


@dataclass(frozen=True)
class Stamps:
    """A column's days since 1970, and seconds into them."""

    days: Integers
    seconds: Integers
    bad: Flags
    offsets: Floats | None = None
    """Minutes ahead of UTC; NaN where a cell names none."""
    repeats: Flags | None = None
    """The cells marked as the second of a repeated hour."""
    has_times: bool = False
    is_range: bool = False
    order: str | None = None

    def take(self, picks: Integers | Flags) -> "Stamps":
        """The stamps at some positions."""
        arrays = {name: each[picks] for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **arrays)  # type: ignore[arg-type]


def time_of_day(text: str) -> TimeOfDay | None:
    """Read 17:00, 5 p.m., 17h30 or 24:00."""
    match = _TIME.fullmatch(text)
    if not match:
        return None
    hour, minute, second = int(match[1]), int(match[2] or 0), float((match[3] or "0").replace(",", "."))
    if match[4] and hour <= 12:
        hour = hour % 12 + 12 * (match[4].lower() == "p")
    seconds = 3600 * hour + 60 * minute + round(second)
    return TimeOfDay(seconds, match[5]) if minute < 60 and second < 60 and seconds <= DAY else None


def stamp_kind(cells: list[str]) -> str | None:
    """`timestamp`, `date` or `time`, if most of some cells are one."""
    cells = [tidy(cell) for cell in cells[:: max(len(cells) // 12, 1)]]
    kinds = []
    for cell in cells:
        match = re.match(_HALVES, cell)
        if re.match(r"(?i)\d\d?(:\d\d|h\d\d| ?[ap]\.?m| ?- ?\d\d?$)", cell):
            kinds.append("time")
        elif match and re.match(r"19|2[01]|.*\D", cell) and could_be_date(match["date"]):
            kinds.append("timestamp" if match["time"] or match["hour"] else "date")
    if 2 * len(kinds) <= len(cells):
        return None
    return "timestamp" if "timestamp" in kinds else kinds[0]


def parse_stamps(
    cells: pa.ChunkedArray, timezone: str, date_format: str | None = None, usual_order: str | None = None
) -> Stamps:
    """Read dates, with or without times. Raises UnclearOrder if day and month can't be told apart."""
    if not date_format and (quick := _iso_stamps(cells)):
        return quick
    texts, codes = distinct(cells)
    if date_format:
        texts = _by_format(texts, date_format)
    order = order_of(date_format) if date_format else None
    return (_counted_stamps(texts) or _written_stamps(texts, timezone, order, usual_order)).take(codes)


def parse_times(cells: pa.ChunkedArray | pa.Array, timezone: str) -> Stamps:
    """Read times of day, or ranges of them. A blank is midnight."""
    texts, codes = distinct_texts(cells)
    ranges = [match for text in texts if (match := _TIME_RANGE.fullmatch(text))]
    lengths = [(60 * (int(m[3]) - int(m[1])) + int(m[4] or 0) - int(m[2] or 0)) % 1440 for m in ranges]
    is_range = 2 * sum(0 < length <= 60 for length in lengths) > len(texts)
    times = [time_of_day(re.split(" ?(?:-|\u2013|to)", text)[0] if is_range else text or "0:00") for text in texts]
    marks = [time.zone.strip("() ").upper() if time else "" for time in times]
    zones = [
        zone_named(re.sub(r"\[.*", "", time.zone), timezone) if time and time.zone[:1] not in "0123456789" else None
        for time in times
    ]
    repeats = np.array([mark in _REPEAT_MARKS for mark in marks], bool)
    if len({time.seconds // 3600 for time, repeat in zip(times, repeats, strict=True) if time and repeat}) > 2:
        repeats[:] = False
    offsets = np.array([zone.offset if zone else None for zone in zones], float)
    unknown = [mark not in ("", "A", *_REPEAT_MARKS) and not zone for mark, zone in zip(marks, zones, strict=True)]
    seconds = np.array([time.seconds if time else 0 for time in times], np.int64)
    return Stamps(
        np.zeros(len(texts), np.int64),
        seconds,
        np.array([not time for time in times], bool) | np.array(unknown, bool),
        None if np.isnan(offsets).all() else offsets,
        repeats if repeats.any() else None,
        any(texts),
        is_range,
    ).take(codes)


def _split(seconds: Integers, bad: Flags, has_times: bool, offsets: Floats | None = None) -> Stamps:
    days, rest = np.divmod(seconds, DAY)
    return Stamps(days, rest, bad, offsets, has_times=has_times)


def _iso_stamps(cells: pa.ChunkedArray) -> Stamps | None:
    """The common case, at Arrow's speed. It takes no offset, no 24:00 and no blank."""
    with suppress(pa.ArrowInvalid):
        cells[:100].cast(pa.timestamp("s"))
        seconds = cells.cast(pa.timestamp("s")).cast(pa.int64()).to_numpy()
        return _split(seconds, np.zeros(len(seconds), bool), len(cells[0].as_py()) > 10 or (seconds % DAY).any())
    return None


def _by_format(texts: pa.Array, date_format: str) -> pa.Array:
    """Rewrite the cells that fit a `date_format` year first."""
    shape = "%Y-%m-%d" + " %H:%M:%S" * bool(re.search("%-?[HITXc]", date_format)) + "Z" * ("%z" in date_format)
    stamp = f"try_strptime(trim(text), {literal(date_format)})::timestamp"
    with duckdb.connect() as connection:
        connection.register("texts", pa.table({"text": texts}))
        try:
            run(connection, "set TimeZone = 'UTC'")
            query = f"select coalesce(strftime({stamp}, '{shape}'), text) from texts"
            return connection.sql(query).to_arrow_table()[0].combine_chunks()
        except duckdb.Error as error:
            raise PeakhouseError(f"peakhouse.toml, date_format: {error}. Correct it.") from None


def _counted_stamps(texts: pa.Array) -> Stamps | None:
    """Stamps that are one number: a spreadsheet's days, Unix time, or year to hour run together."""
    is_number = compute.match_substring_regex(texts[:200], r"^\s*(\d{5}([.,]\d+)?|\d{9,14}(\.0*)?)\s*$")
    if 2 * (compute.sum(is_number).as_py() or 0) <= len(is_number):
        return None
    texts = compute.replace_substring(compute.utf8_trim_whitespace(texts), ",", ".")
    numbers = compute.if_else(compute.match_substring_regex(texts, r"^\d{1,14}(\.\d*)?$"), texts, None)
    values = numbers.cast(pa.float64()).to_numpy(zero_copy_only=False)
    bad, usual = np.isnan(values), float(np.nanmedian(values))
    values = np.where(bad, usual, values)
    if usual < 1e5:
        minutes = np.round((np.minimum(values, 1e7) + SPREADSHEET_EPOCH) * 1440).astype(np.int64)
        return _split(60 * minutes, bad, bool((minutes % 1440).any()))
    joined = r"^((?:19|2\d)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01]))([01]\d|2[0-4])(\d\d)?(\d\d)?$"
    if compute.mean(compute.match_substring_regex(texts, joined)).as_py() > 0.9 and len(f"{usual:.0f}") % 2 == 0:
        spaced = compute.replace_substring_regex(texts, joined, r"\1 \2:\3")
        return _written_stamps(compute.replace_substring_regex(spaced, ":$", ":00"), "UTC", None, None)
    seconds = np.round(values / (1000 if usual > 1e11 else 1)).astype(np.int64)
    return _split(seconds, bad, True, np.zeros(len(seconds)))


def _written_stamps(texts: pa.Array, timezone: str, order: str | None, usual_order: str | None) -> Stamps:
    is_range = bool(compute.any(compute.match_substring_regex(texts[:100], _RANGE_END)).as_py())
    if is_range:
        texts = compute.replace_substring_regex(texts, _RANGE_END, r"\1")
    if compute.all(compute.match_substring_regex(texts, r"^[-/.\d]{6,10} \d\d?:")).as_py():
        halves = compute.split_pattern(texts, " ", max_splits=1)
        date_cells, time_cells = compute.list_element(halves, 0), compute.list_element(halves, 1)
    else:
        if not compute.all(compute.string_is_ascii(texts)).as_py():
            texts = compute.utf8_normalize(texts, "NFKC")
        halves = compute.extract_regex(texts, "(?s)" + _HALVES)
        date_cells = halves.field("date")
        time_cells = compute.binary_join_element_wise(halves.field("time"), halves.field("hour"), "")
        # What looked like an hour after a date such as 5 Jan 21 is its year.
        if compute.any(compute.not_equal(halves.field("hour"), "")).as_py():
            is_year = compute.match_substring_regex(texts, r"^\s*[^\s\-/.]+\.?\s[^\s\-/]+\s\d\d\s*$")
            date_cells, time_cells = (
                compute.if_else(is_year, texts, date_cells),
                compute.if_else(is_year, "", time_cells),
            )
    written, codes = distinct_texts(date_cells)
    dates = parse_dates(written, order, usual_order)
    times = parse_times(time_cells, timezone)
    return replace(
        times,
        days=np.array([day or 0 for day in dates.days], np.int64)[codes],
        bad=times.bad | np.array([day is None for day in dates.days], bool)[codes],
        is_range=is_range or times.is_range,
        order=dates.order,
    )
