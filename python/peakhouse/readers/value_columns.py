"""Which of a table's columns hold load or weather, and which names the series."""

import re
from dataclasses import replace

import numpy as np
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.readers.flows import Flow, flow_kind, flows_named
from peakhouse.readers.readings import Kind, NoReadings
from peakhouse.readers.remedies import offer, setting_line
from peakhouse.readers.sheets import Integers, Sheet, distinct, distinct_texts, usual_spellings
from peakhouse.readers.units import load_unit, temperature_unit, unit_columns
from peakhouse.readers.words import key, says, tidy, words

_TEMPERATURE = r"\w*temp(?!s\b|o)\w*|tmp[cf]?|dry ?bulb|t|t 2 m|tt|tair|ta|dbt?|oat"
_WEATHER = {
    "dew_point": r"dew\w*|dwp[tcf]|dpt|td|d 2 m|t 2 mdew|taupunkt|rosee",
    "wet_bulb": r"wet ?bulb|wbt?",
    "humidity": r"\w*humid\w*|rh|rhum|rel hum|relh|humedad|\w*feuchte",
    "wind": r"wind ?speed|wspd|sknt|sped|ws|wind (spd|km ?h|kph|mph|m s|ms|kt|kn|knots)|windgeschwindigkeit",
    "direct_solar": "dni|direct normal|direct solar",
    "total_solar": r"ghi|global horizontal|shortwave radiation|total solar|(solar|global) (radiation|irradiance)",
    "temperature": _TEMPERATURE,
}
_DAILY = {
    "high": r"tmax|tx|max\w*|high\w*|hi",
    "low": r"tmin|tn|min\w*|low\w*|lo",
    "mean": rf"tavg|tmean|tg|mean\w*|avg\w*|average|{_TEMPERATURE}",
}
_BY_VARIABLE = ("(variable|parameter|element|datatype|measure|metric)(name|id)?", "(data)?value")
_NOT_WEATHER = (
    r"flag|source|uncert|quality|qc|code|attributes|apparent|feels?\w*|chill|soil|sea|water|ground|clear ?sky|gust|"
    r"dir\w*tion|normals|departure|anomaly|specific|absolute|days|[hc]dd|indoor|"
    r"count|number of|accumul\w*|(time|hour|date) of|(station|stn) (number|no|id)$|^qn?|nobs|std\w*|range|grass"
)
_LOAD = r"\w*(load|demand)\w*|consum\w*|usage|use|consommation|\w*last|\w*verbrauch|carga|carico|energy|power|offtake"
_NOT_LOAD = (
    r"\w*forecast\w*|fcst|predicted|prediction|prevision|prevista|prognose|programada|day ?ahead|da|scheduled|"
    r"\w*price\w*|lmp|rrp|cost|eur|usd|gbp|aud|\w*generation|gen|production|wind|solar|pv|nuclear|hydro|coal|gas|"
    r"capacity|\w*flow|interchange|exports?|loss(es)?|[km]?var\w*|[km]va|volt\w*|frequency|hz|factor|percent|pct|mtlf|"
    r"flag|status|quality|precip\w*|rain\w*|pressure|cloud\w*|[hc]dd"
)
_NOT_METERED = r"factor|\w*price\w*|cost|charge|credit|eur|usd|gbp|aud|\w*forecast\w*|flag|status|quality"
_CHANNEL = r"direction|flow|channel|suffix|register|stream|type"
_COMMODITY = "(commodity|service|(meter|energy|service)?type)"
_A_DAY = {str(hours * each) for hours in (23, 24, 25) for each in (60, 3600)}
_NOT_POWER = "((natural)?gas|water)(usage|use|consumption|meter)?"
_BOOKKEEPING = (
    r"id|ptid|no|nr|number|index|unnamed|row|code|version|weight|lat\w*tude|lon\w*tude|elevation|"
    r"weekday|dow|week|weekend|holiday|season|day|month|year|dst|duration|count|customers|is|pos|group"
)
_PLAIN = (
    r"total|actual|system|hourly|values?|average|avg|mean|net|metered|integrated|in|of|column|reading|electric(ity)?|"
    r"[kmg]?wh?|temp(erature)?|c|f|\d+"
)
_NAMES = (
    r"series|zone|area|region|name|station|city|site|location|meter|respondent|utility|authority|ba|country|node|"
    r"feeder|substation|class|system|account|customer|id|stn|staid|nmi|state"
)


def weather_columns(sheet: Sheet, free: list[int], kind: Kind) -> dict[str, list[int]]:
    """For each variable, the columns whose names say that they hold it."""
    found: dict[str, list[int]] = {}
    for column in free:
        name = sheet.heading(column)
        if says(name, _NOT_WEATHER) or load_unit(name) or not sheet.has_figures(column):
            continue
        variable = next((each for each, pattern in _WEATHER.items() if says(name, pattern)), None)
        told = f"{name} {sheet.note(column) if variable and len(name) < 6 else ''}"
        extreme = next((each for each in ("high", "low") if says(told, _DAILY[each])), None)
        if kind == "weather_day":
            is_bare = re.fullmatch("t?(max|min|avg|mean)(imum|temp)?[cf]?|t[xng]|high|low|average", key(name))
            if variable == "temperature" or (not variable and (is_bare or temperature_unit(name))):
                found.setdefault(extreme or "mean", []).append(column)
        elif variable and not extreme and not says(name, "daily|monthly"):
            found.setdefault(variable, []).append(column)
        elif not variable and re.search("°|deg", name.lower()) and temperature_unit(name):
            found.setdefault("temperature", []).append(column)
    return {each: [n for n in columns if could_be_weather(sheet, n)] or columns for each, columns in found.items()}


def temperatures_in_columns(sheet: Sheet) -> Sheet:
    """A table with a row for each variable of the weather, as one with a column for each of its temperatures."""
    keys = [key(name) for name in sheet.names]
    label, value = (next((n for n, name in enumerate(keys) if re.fullmatch(each, name)), None) for each in _BY_VARIABLE)
    if label is None or value is None or any(says(cell, _LOAD) for cell in set(sheet.samples[label])):
        return sheet
    texts, codes = distinct_texts(sheet.columns[label])
    wanted = [
        n
        for n, text in enumerate(texts)
        if says(text, f"{_TEMPERATURE}|tmax|tmin|tavg|tmean")
        and not says(text, f"{_NOT_WEATHER}|{_WEATHER['dew_point']}|{_WEATHER['wet_bulb']}")
    ]
    if not wanted:
        return sheet
    kept = [n for n in range(len(keys)) if n not in (label, value)]
    names = [*(sheet.names[n] for n in kept), *(texts[n] for n in wanted)]
    columns = [
        *(sheet.columns[n] for n in kept),
        *(compute.if_else(codes == n, sheet.columns[value], "") for n in wanted),
    ]
    return replace(sheet, names=names, columns=columns, units=[]).where(np.isin(codes, wanted))


def could_be_weather(sheet: Sheet, column: int) -> bool:
    """Whether a column's values vary, and are no larger than weather in any unit, as a code's or a count's may be."""
    cells = [cell for cell in sheet.samples[column] if not re.fullmatch(r"-?9{3,}(\.[09]*)?", cell)]
    is_large = sum(bool(re.match(r"\d{5}|[2-9]\d{3}", cell)) for cell in cells) > len(cells) / 2
    return not is_large and (len(set(cells)) > 2 or len(cells) < 20)


def load_columns(sheet: Sheet, free: list[int]) -> tuple[list[int], list[int]]:
    """The columns whose names say load, and those of figures whose names don't say what they are."""
    weather = {n for columns in weather_columns(sheet, free, "weather").values() for n in columns}
    # Among the codes of states or countries, ID and NO are places.
    codes = [sheet.names[n] for n in free if re.fullmatch("[A-Z]{2}", sheet.names[n])]
    said, unsaid = [], []
    for column in free:
        name = sheet.heading(column)
        if not name or not sheet.has_numbers(column) or column in weather or _counts_rows(sheet.samples[column]):
            continue
        if (
            says(name, _NOT_LOAD)
            or re.search("[$€£%]", name)
            or (says(name, "|".join(_WEATHER.values())) and not load_unit(name))
        ):
            continue
        if says(name, _LOAD) or load_unit(name):
            said.append(column)
        elif _is_one_number(sheet.samples[column]):
            continue
        elif not says(name, _BOOKKEEPING) or (len(codes) > 2 and name in codes):
            unsaid.append(column)
    return said, unsaid


def flow_columns(sheet: Sheet, free: list[int]) -> tuple[list[int], list[Flow]] | None:
    """The columns of a meter's channels, unless other columns show them to be parts of a balance."""
    metered = [
        n for n in free if not says(sheet.heading(n), _NOT_METERED) and not re.search("[$€£%]", sheet.heading(n))
    ]
    units = {n: load_unit(sheet.heading(n)) for n in metered if sheet.has_numbers(n)}
    columns = [n for n in units if flow_kind(sheet.names[n]) not in ("", "reactive")]
    unit = max(filter(None, map(units.get, columns)), key=len, default=None)
    columns = [n for n in columns if units[n] in (unit, None)]
    others = [sheet.names[n] for n in units if n not in columns and (not unit or units[n] in (unit, None))]
    is_gross = not any(flow_kind(sheet.names[n]) == "delivered" for n in columns)
    if any(says(name, _LOAD + r"|\w*generat\w*|produc\w*" * is_gross) and not flow_kind(name) for name in others):
        return None
    flows = flows_named([sheet.names[n] for n in columns]) if len(columns) > 1 else None
    return (columns, flows) if flows else None


def flow_rows(sheet: Sheet, free: list[int]) -> tuple[int, list[str], Integers, list[Flow]] | None:
    """The column that says which of a meter's channels a row is for: its labels, each row's, and what they mean."""
    for column in free:
        cells = set(sheet.samples[column])
        if 0 < len(cells) <= 12 and not sheet.has_figures(column) and all(c in "DR" or flow_kind(c) for c in cells):
            texts, codes = distinct_texts(sheet.columns[column])
            spellings = {key(text): text for text in reversed(texts)}
            labels = list(dict.fromkeys(spellings[key(text)] for text in texts))
            codes = np.array([labels.index(spellings[key(text)]) for text in texts])[codes]
            is_coded = any(len(label) < 3 for label in labels)
            if (not is_coded or says(sheet.names[column], _CHANNEL)) and (flows := flows_named(labels)):
                return column, labels, codes, flows
    return None


def electric_rows(sheet: Sheet) -> Sheet:
    """Without the rows that a column shows to be of gas, water or reactive power, or a day's total among hours."""
    for column in unit_columns(sheet)[:1] if len(unit_columns(sheet)) == 1 else ():
        if len(set(sheet.samples[column])) > 1:
            texts, codes = distinct_texts(sheet.columns[column])
            units = [load_unit(f"({text})") for text in texts]
            known = {unit for unit in units if unit}
            wanted = {unit for unit in known if unit.endswith("h")} or known
            if len(wanted) > 1:
                raise PeakhouseError(f"{sheet.label} mixes the units {' '.join(sorted(wanted))}. Give each a file.")
            sheet = sheet.where(np.array([unit in wanted or not known for unit in units])[codes])
    for column, name in enumerate(sheet.names):
        if says(name, "duration|length") and set(sheet.samples[column]) - _A_DAY:
            texts, codes = distinct_texts(sheet.columns[column])
            sheet = sheet.where(np.array([text not in _A_DAY for text in texts])[codes])
        if re.fullmatch(_COMMODITY, key(name)) and any(re.fullmatch(_NOT_POWER, key(c)) for c in sheet.samples[column]):
            texts, codes = distinct_texts(sheet.columns[column])
            sheet = sheet.where(np.array([not re.fullmatch(_NOT_POWER, key(text)) for text in texts])[codes])
    if not len(sheet.rows) or any(re.fullmatch(_COMMODITY + _NOT_POWER, key(line)) for line in sheet.title.split("\n")):
        raise NoReadings(f"{sheet.label} is of gas or water, which is not electric load. Leave it out.")
    return sheet


def blank_load_columns(sheet: Sheet, free: list[int]) -> list[int]:
    """The columns whose names say load, but in which no reading is to be seen."""
    blank = {column: sheet.heading(column) for column in free if not sheet.samples[column]}
    return [n for n, name in blank.items() if (says(name, _LOAD) or load_unit(name)) and not says(name, _NOT_LOAD)]


def series_name(heading: str) -> str:
    """A column's name as a series', without a unit in brackets."""
    return re.sub(r"(?i)\s*[(\[](in )?([kmg]?wh?|°? ?[cf])[)\]]", "", heading).strip() or heading


def is_plain(name: str) -> bool:
    """Whether a column's name says only what it holds, as load_mw does, and not whose it is."""
    return all(says(word, f"{_PLAIN}|{_LOAD}") for word in words(name))


def find_name_column(sheet: Sheet, free: list[int], moments: Integers, *, needed_only: bool) -> int | None:
    """The column that tells apart the rows of one moment; or if there are no such rows, one that gives a name."""
    rows = min(len(moments), 50_000)
    # Whole days are sampled, so that rows of one moment are seen together however the file is sorted.
    picks = np.flatnonzero(
        (moments // 86_400) % (len(moments) // rows) == moments[0] // 86_400 % (len(moments) // rows)
    )
    times = np.unique(moments[picks], return_inverse=True)[1]
    best, best_score = None, (int(times.max() + 1) * 1.2, True, True)
    for column in free:
        name, cells = sheet.names[column], sheet.samples[column]
        is_worded, is_text = says(name, _NAMES), not sheet.has_figures(column)
        if not cells or not (is_text or (is_worded and all(re.fullmatch(r"[\w -]+", cell) for cell in cells))):
            continue
        values, codes = distinct(sheet.columns[column].take(picks))
        score = (len(np.unique(times * len(values) + codes)), is_worded, is_text)
        if score > best_score and len(values) <= max(len(picks) / 2, 3):
            best, best_score = column, score
    if best is not None or needed_only:
        return best
    for column in free:
        if says(sheet.names[column], _NAMES) and sheet.samples[column] and not says(sheet.names[column], "meter type"):
            spellings = {key(cell) for cell in sheet.samples[column]}
            if len(spellings) == 1 and (
                not sheet.has_figures(column) or says(sheet.names[column], "id|station|stn|staid|nmi")
            ):
                return column
    return None


def read_names(sheet: Sheet, column: int) -> tuple[list[str], Integers]:
    """The distinct names, and each row's."""
    texts, codes = distinct_texts(sheet.columns[column])
    if "" in texts:
        raise sheet.fault(column, codes == texts.index(""), "is not a name. Fill it in.")
    kept, codes_kept = np.unique(usual_spellings(texts, codes), return_inverse=True)
    return [texts[at] for at in kept], codes_kept[codes]


def doubt_unused_names(sheet: Sheet, free: list[int], setting: str) -> dict[str, str]:
    """A doubt about a column of several names that never share a moment, so that their rows are read as one series."""
    for column in free:
        if says(sheet.names[column], _NAMES) and not sheet.has_figures(column):
            names = list({key(cell): tidy(cell)[:40] for cell in sheet.samples[column]}.values())
            if 1 < len(names) <= max(len(sheet.samples[column]) / 10, 2):
                return {
                    setting: f"the rows of '{names[0]}' and '{names[1]}' in column '{sheet.names[column]}' are read as "
                    f"one. Set `{setting}` to part them, or `{setting.removesuffix('_column')}` to name the whole: "
                    f"{setting_line(setting, sheet.names[column])}"
                }
    return {}


def refuse_mixed_rows(sheet: Sheet, moments: Integers, values: np.ndarray, setting: str) -> None:
    """Refuse a table in which most times come again with other values, and nothing tells why."""
    head = slice(0, 200_000)
    order = np.argsort(moments[head], kind="stable")
    clashes = (np.diff(moments[head][order]) == 0) & (np.abs(np.diff(values[head][order])) > 0)
    if clashes.sum() > max(0.4 * len(order), 5):
        remedy = f"Set `{setting}` to the column that tells the rows apart, or name the time columns. "
        times = np.unique(moments[head], return_inverse=True)[1]
        columns = ((name, *distinct(cells[head])) for name, cells in zip(sheet.names, sheet.columns, strict=True))
        fitting = [
            {setting: name}
            for name, names, codes in columns
            if len(names) < len(codes) / 10 and len(np.unique(times * len(names) + codes)) > 0.99 * len(codes)
        ]
        remedy += offer(*fitting[:3]) if fitting else f"Its columns are: {sheet.listed()}."
        raise PeakhouseError(
            f"{sheet.label}, row {sheet.rows[order[clashes.argmax() + 1]]}: most times come more than once, with "
            f"other values. {remedy}"
        )


def _is_one_number(cells: list[str]) -> bool:
    """Whether a column holds an account's or a meter's number."""
    return len(cells) > 20 and len(set(cells)) == 1 and re.fullmatch(r"\d{5,}", cells[0]) is not None


def _counts_rows(cells: list[str]) -> bool:
    head = cells[:20]
    return len(head) > 9 and head in ([str(n + first) for n in range(len(head))] for first in (0, 1))
