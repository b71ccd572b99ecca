"""The errors that users see as plain messages."""

import errno
import json
from collections.abc import Collection, Iterable
from difflib import get_close_matches

FREE_SPACE = "Free some disk space, and try again."
_FULL_DISK_CODES = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# DuckDB passes on only the system's words. It stops spilling, with the last of these, when the disk is nearly full.
_FULL_DISK = (
    "no space left on device",
    "not enough space on the disk",
    "disk quota exceeded",
    ": file too large",
    "max_temp_directory_size",
)


class PeakhouseError(Exception):
    """Bad data or a failed audit. The message gives the place, the cause and the remedy."""

    exit_code = 1


class UsageError(PeakhouseError):
    """A command or function was called wrongly."""

    exit_code = 2


class NoColumn(PeakhouseError):
    """A file lacks the column that the project-file `key` names."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the likeliest spelling, with a leading space; empty if none is close."""
    by_lower_case = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower(), by_lower_case, n=1)
    return f" Did you mean '{by_lower_case[matches[0]]}'?" if matches else ""


def offer_choices(word: str, known: Iterable[str]) -> str:
    """The same, and then all of them."""
    names = list(dict.fromkeys(known))
    return f"{did_you_mean(word, names)} Use one of: {', '.join(names)}."


def offer_to_skip(series: Iterable[str]) -> str:
    """The sentence that ends a failure which is about some load series."""
    names = sorted(set(series))
    return (
        f"To build without {'it' if len(names) == 1 else 'them'}, add {'it' if len(names) == 1 else 'them'} to "
        f"`skip_series` at the top of peakhouse.toml: skip_series = {json.dumps(names, ensure_ascii=False)}"
    )


def check_skipped(skipped: Collection[str], known: Collection[str]) -> None:
    """Refuse a name that is no series', and a list that leaves none."""
    for name in skipped:
        if name not in known:
            listed = f" The series are: {', '.join(sorted(known)[:40])}." if known else " It is for those of [[load]]."
            raise PeakhouseError(
                f"peakhouse.toml, skip_series: there is no series '{name}'.{did_you_mean(name, known) or listed}"
            )
    if skipped and set(skipped) == set(known):
        raise PeakhouseError("peakhouse.toml, skip_series: every series is skipped. Take one off the list.")


def lack_of_space(error: BaseException | None) -> str:
    """What the system said, if a full disk is behind an error, whatever a library or a handler made of it."""
    while error:
        said = str(error).strip()
        is_full = getattr(error, "errno", None) in _FULL_DISK_CODES or any(sign in said.lower() for sign in _FULL_DISK)
        if is_full:
            return said.splitlines()[0]
        error = error.__cause__ or error.__context__
    return ""


def could_not_write(path: object, error: Exception, room: str = "") -> PeakhouseError:
    """A failure to write, with the remedy for its cause. `room` says how much space the work takes."""
    other = "Check the path and the folder's rights, and close any program that has the file open."
    remedy = f"{FREE_SPACE} {room}".strip() if lack_of_space(error) else other
    return PeakhouseError(f"Could not write {path}: {error}\n{remedy}")
