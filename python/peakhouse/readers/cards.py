"""EEI cards: two lines of 80 columns for a day, each with twelve loads of five columns from column 21."""

import re

from peakhouse.errors import PeakhouseError
from peakhouse.readers.dates import full_year
from peakhouse.readers.publishers import Prepared
from peakhouse.readers.sheets import Sheet

_CARD = {digits: re.compile(rf"([ 01]\d)([ 0-3]\d)({year})([12])") for digits, year in ((2, r"[ \d]\d"), (4, r"\d{4}"))}
_LOAD = re.compile(r" *(-?\d+)?")


def are_cards(lines: list[str]) -> bool:
    """Whether most of a file's first lines are cards: a date and a 1 or 2, and loads that end with their fields."""
    cards = sum(
        any(card.match(line) for card in _CARD.values())
        and all(_LOAD.fullmatch(line[at : at + 5]) for at in range(20, 80, 5))
        for line in lines
        if len(line) >= 75
    )
    return cards > 0 and 2 * cards >= sum(line.lstrip()[:1].isdigit() for line in lines)


def card_sheet(label: str, lines: list[str]) -> Prepared:
    """A row for each day."""
    cards = [(number, card) for number, line in enumerate(lines, start=1) for card in _split(line.rstrip())]
    pattern = max(_CARD.values(), key=lambda each: _whole_days(each, cards))
    days: list[tuple[int, list[str]]] = []
    latest: dict[tuple[str, ...], tuple[list[str], set[str]]] = {}
    marks = set()
    for number, card in cards:
        match = pattern.match(card)
        if not match and sum(map(str.isdigit, card)) < 24:
            continue
        if not match or len(card) % 5 or len(card) > 140 or 80 < len(card) < 140:
            raise PeakhouseError(
                f"{label}, row {number}: this is not a card of a date, a 1 or 2, and twelve loads that end in "
                "column 80. Mend the line."
            )
        month, day, year, half = match.groups()
        if (year, month, day) not in latest or half in latest[year, month, day][1]:
            row = [f"{full_year(int(year)):04}-{int(month):02}-{int(day):02}", "", *[""] * 24]
            latest[year, month, day] = (row, set())
            days.append((number, row))
        row, halves = latest[year, month, day]
        halves.add(half)
        if half == "1":
            marks.add(card[17:18])
            row[1] = card[18:20] if card[17:18] in "DS" and card[18:20].isalpha() else ""
        for at in range(20, len(card), 5):
            row[(2 + 12 * (half == "2" and len(card) <= 80)) + (at - 20) // 5] = card[at : at + 5].strip()
    if not days:
        raise PeakhouseError(f"{label} has no EEI cards. Check the file, or leave `format` out.")
    names = ["date", "utility", *(f"h{hour}" for hour in range(1, 25))]
    columns = dict(zip(names, zip(*(row for _, row in days), strict=True), strict=True))
    if not any(columns["utility"]):
        del columns["utility"]
    titles = " ".join(card for _, card in cards[:5] if not pattern.match(card))
    found: dict[str, object] = {"clock": "standard"} if marks == {"S"} else {"clock": "local"} if "D" in marks else {}
    if scale := re.search(r"UNITS OF (\d+(?:\.\d+)?(?:e-?\d+)?) MW", titles):
        found["scale"] = float(scale[1])
    elif re.search(r"(?i)\bkwh?\b|kilowatt", titles):
        found["unit"] = "kW"
    return Sheet.of(label, columns, [number for number, _ in days]), found


def _split(line: str) -> list[str]:
    """Some filers put both cards on one line, perhaps with a space between."""
    second = line.find(line[:6], 80, 88) if len(line) > 100 else -1
    return [line] if second < 0 or len(line) == 140 else [line[:80].rstrip(), line[second:]]


def _whole_days(pattern: re.Pattern[str], cards: list[tuple[int, str]]) -> tuple[int, int]:
    """How well years of two digits, or of four, explain the cards: by days that have both, then by first cards."""
    found = {match.groups() for _, card in cards if (match := pattern.match(card))}
    firsts = [each for each in found if each[3] == "1" and (len(each[2]) == 2 or each[2][:2] in ("19", "20", "21"))]
    return sum((*each[:3], "2") in found for each in firsts), len(firsts)
