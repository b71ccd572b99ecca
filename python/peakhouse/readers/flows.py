"""Energy that a meter records as delivered and as received, in rows or in columns, made into one net load."""

import re
from dataclasses import dataclass
from itertools import starmap

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.readers.readings import Readings
from peakhouse.readers.remedies import setting_line
from peakhouse.readers.sheets import Flags, Integers
from peakhouse.readers.words import says, words

_DELIVERED = (
    r"delivered|del|import(s|ed)?|offtake|afname|levering|\w*bezug|from (the )?grid|forward|purchased|"
    r"inflow|[km]?wh in|e \d"
)
_RECEIVED = (
    r"received|rec|export(s|ed)?|inject\w*|teruglevering|\w*einspeisung|to (the )?grid|feed ?in|reverse|returned|"
    r"(surplus|excess)( generation)?|outflow|[km]?wh out|b \d"
)
_USED = r"consum\w*|usage|used?|verbruik|\w*verbrauch"
_TARIFF = r"day|night|dag|nacht|(on|off|mid)? ?peak|shoulder|high|low|normal|[hn]t|(t|tariff?|rate) \d|[eb] \d"
_FILLER = r"[kmg]?wh?|[kmg] wh?|energy|power|active|electric\w*|total|net|interval|in|solar|grid|register|reading"
_REACTIVE = r"reactive|[km]? ?va ?r?h?|[kq] \d"
_STEADY = 0.9


@dataclass(frozen=True)
class Flow:
    """One channel of a meter."""

    whose: str
    """What its name says besides, as North in `North delivered`."""
    sign: int
    """1 if it is delivered, -1 if received, and 0 if other channels count the same energy."""


def flows_named(labels: list[str]) -> list[Flow] | None:
    """The channels that some labels name, unless they are just so many series."""
    labels = ["delivered", "received"][:: 1 if labels[0] == "D" else -1] if sorted(labels) == ["D", "R"] else labels
    kinds = [flow_kind(label) for label in labels]
    if len(labels) < 2 or "" in kinds or not {"delivered", "received"} & set(kinds):
        return None
    known = "|".join((_DELIVERED, _RECEIVED, _USED, _TARIFF, _FILLER))
    owners = [" ".join(re.sub(rf"\b({known})\b", "", " ".join(words(label))).split()) for label in labels]
    signs = [0] * len(labels)
    for owner in set(owners):
        own = [n for n in range(len(labels)) if owners[n] == owner]
        of = {kind: [n for n in own if kinds[n] == kind] for kind in ("net", "delivered", "used", "received")}
        taken = of["net"] or of["delivered"] or of["used"]
        # Beside imports and exports, consumption is a load of its own.
        if (of["received"] and not taken) or (of["delivered"] and of["used"]):
            return None
        for sign, side in ((1, taken), (-1, [] if of["net"] else of["received"])):
            # Tariffs add up, unless their total is there too.
            for n in [n for n in side if not says(labels[n], _TARIFF)][:1] or side:
                signs[n] = sign
    if len(set(owners)) == len(owners):
        return None
    spelled = [re.search(f"(?i){'.{0,3}'.join(o.split())}", text) for o, text in zip(owners, labels, strict=True)]
    return [Flow(m[0] if m else owner, sign) for m, owner, sign in zip(spelled, owners, signs, strict=True)]


def flow_kind(label: str) -> str:
    """Which way a label says that energy goes, if it does."""
    patterns = {"reactive": _REACTIVE, "net": "net", "received": _RECEIVED, "delivered": _DELIVERED, "used": _USED}
    return next((kind for kind, pattern in patterns.items() if says(label, pattern)), "")


def net_flows(readings: Readings, meters: list[str], flows: list[Flow]) -> None:
    """Add up each meter's channels. A reading's code is its meter's place, plus its channel's times their number."""
    signs = np.array([flow.sign for flow in flows])
    readings.keep(signs[readings.codes // len(meters)] != 0)
    owners = list(dict.fromkeys(flow.whose for flow in flows if flow.sign))
    channels, meter = np.divmod(readings.codes, len(meters))
    whose = np.array([owners.index(flow.whose) if flow.sign else 0 for flow in flows])
    codes = meter + len(meters) * whose[channels]
    given = (readings.seconds, readings.hours, readings.offsets, readings.repeats)
    times = [np.nan_to_num(each) for each in given if each is not None]
    # The second reading of a repeated time goes with the other channels' second.
    groups, firsts = _groups(codes, *times, _occurrences(readings.codes, *times))
    values = np.where(signs[channels] < 0, -np.abs(readings.main), readings.main)
    is_known = ~np.isnan(values)
    if readings.minutes is not None and (np.nan_to_num(readings.minutes[firsts][groups] - readings.minutes)).any():
        raise PeakhouseError(
            f"{readings.label}: a meter's channels have intervals of different lengths, so they can't be netted. "
            "Download them at one length."
        )
    net = np.bincount(groups, np.where(is_known, values, 0)).round(9)
    net[np.bincount(groups, is_known) == 0] = np.nan
    ends = np.append(np.flatnonzero(np.diff(codes[firsts])) + 1, len(firsts))
    for channel in np.flatnonzero(signs):
        has_value = np.bincount(groups, is_known & (channels == channel)) > 0
        for part, own in zip(np.split(net, ends), np.split(has_value, ends), strict=True):
            part[_lapses(own, is_main=signs[channel] > 0 and (signs > 0).sum() == len(owners))] = np.nan
    readings.values["value"], readings.codes = net[groups].astype(float), codes
    meters = meters if len(meters) > 1 or owners == [""] else [""]
    readings.names = [f"{name} {owner}".strip() for owner in owners for name in meters]
    readings.keep(firsts[groups] == np.arange(len(groups)))


def describe_net(readings: Readings, channels: dict[str, Flow], column: str | None) -> None:
    """Say that the load is net; and where no forecast could take it, how to read the channels that were delivered."""
    if all(flow.sign >= 0 for flow in channels.values()):
        return
    readings.layout += ", delivered less received"
    delivered = [label for label, flow in channels.items() if flow.sign > 0]
    keys: dict[str, object] = {"series_column": column} if column else {"values": delivered}
    keys |= {"keep": delivered} if column and len(readings.names) == 1 else {}
    if below := int((readings.main <= 0).sum()):
        readings.doubts["net"] = (
            f"delivered less received is 0 or below in {below:,} readings, and a forecast needs load above 0. "
            f"To read what was delivered instead: {' and '.join(starmap(setting_line, keys.items()))}"
        )


def _lapses(has_value: Flags, *, is_main: bool) -> Flags:
    """A channel that nearly always has a value is missing where it has none. Another, such as a tariff's, is at 0."""
    within = np.maximum.accumulate(has_value) & np.maximum.accumulate(has_value[::-1])[::-1]
    is_steady = has_value.any() and has_value.sum() >= _STEADY * within.sum()
    return ~has_value & (within | is_main) & is_steady


def _groups(*keys: np.ndarray) -> tuple[Integers, Integers]:
    """Each reading's group of equal keys, numbered in the keys' order; and each group's first reading."""
    order = np.lexsort(keys[::-1])
    is_first = np.append(True, np.any([each[order][1:] != each[order][:-1] for each in keys], axis=0))
    groups = np.empty(len(order), np.int64)
    groups[order] = np.cumsum(is_first) - 1
    return groups, order[is_first]


def _occurrences(*keys: np.ndarray) -> Integers:
    """How many earlier readings have the same keys."""
    groups, _ = _groups(*keys)
    order = np.argsort(groups, kind="stable")
    counts = np.empty(len(order), np.int64)
    counts[order] = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return counts
