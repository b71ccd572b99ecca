"""What the words in headers and cells look like, whatever their case, accents and spacing."""

import re
import unicodedata
from functools import lru_cache

_NO_VALUE = "na n/a n.a. n/e nd n/d nan null none missing m - -- --- ? * . \u2013 \u2014 \\n <na>"
_SPREADSHEET_ERRORS = "#n/a #nv #value! #div/0! #ref! #num! #name? #null!"
MISSING = frozenset(["", *_NO_VALUE.split(), *_SPREADSHEET_ERRORS.split()])
SUMMARY = re.compile(
    r"(?i)\W*((grand|sub|daily|monthly|annual|yearly)[ -]?)?"
    r"(totals?|totale|totaal|sum|summe|gesamt|suma|average|avg|mean|max|maximum|min|minimum|peak|count)\b"
)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_FIGURE = re.compile(
    rf"(?i)[-+\u2212($€£]*\s?[.,]?\d|([a-z]{{3,9}},? )?{_MONTH}[ -]\d|(mon|tue|wed|thu|fri|sat|sun)\w*,? \d"
)
_HOUR_NAME = re.compile(
    r"(?:h|he|hb|hr|hour|hora|heure|stunde|value|p|sp|hh|period|interval)?(?:end|ending)?(\d{1,4})(x|b|dst|a|h)?"
)


def tidy(text: str) -> str:
    """Text with one spelling of each letter, and single spaces within it only."""
    return " ".join(unicodedata.normalize("NFKC", text).replace("\ufeff", "").replace("\u200b", "").split())


@lru_cache(maxsize=20_000)
def words(name: str) -> tuple[str, ...]:
    """The words and numbers of a name, in lower case and without accents: DryBulb_F is dry, bulb, f."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    plain = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", plain)
    return tuple(re.findall(r"[^\W\d_]+|\d+", plain.casefold()))


def key(name: str) -> str:
    """What two spellings of one column's name have in common."""
    return "".join(words(name))


@lru_cache(maxsize=20_000)
def says(name: str, pattern: str) -> bool:
    """Whether a name has a word, or a run of words, that fits a pattern."""
    return re.search(rf"\b(?:{pattern})\b", " ".join(words(name))) is not None


def is_figure(cell: str) -> bool:
    """Whether a cell begins as a number or a date does."""
    return _FIGURE.match(cell) is not None


def is_missing(cell: str) -> bool:
    """Whether a cell is blank, or says that it has no value."""
    return cell.lower() in MISSING


def numbered_hour(name: str) -> tuple[int, bool] | None:
    """The number in a name such as h7, HE07 or 7, and whether it is marked as a repeat, as 2X is."""
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+?0?[0-3]", name):
        name = f"{float(name.replace(',', '.')):g}"
    if re.match(r"-|\d+[.,]\d*[1-9]", name):
        return None
    bare = re.sub(r"(?i)[(\[].*|\b[kmg]wh?$|_[kmg]wh?$|[.,]0+$", "", name)
    match = None if ":" in bare else _HOUR_NAME.fullmatch(key(bare))
    return (int(match[1]), match[2] in ("x", "b", "dst") or "*" in name) if match else None
