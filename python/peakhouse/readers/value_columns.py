"""Which of a table's columns hold load or weather, and which names the series."""

import re

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.readers.readings import Kind
from peakhouse.readers.sheets import Integers, Sheet, distinct, distinct_texts, usual_spellings
from peakhouse.readers.units import load_unit, temperature_unit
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
_NOT_WEATHER = (
    r"flag|source|uncert|quality|qc|code|attributes|apparent|feels?\w*|chill|soil|sea|water|ground|clear ?sky|gust|"
    r"dir\w*tion|normals|departure|anomaly|specific|absolute|deg(ree)? days|[hc]dd|indoor"
)
_LOAD = r"\w*(load|demand)\w*|consum\w*|usage|use|consommation|\w*last|\w*verbrauch|carga|carico|energy|power|offtake"
_NOT_LOAD = (
    r"\w*forecast\w*|fcst|predicted|prediction|prevision|prevista|prognose|programada|day ?ahead|da|scheduled|"
    r"\w*price\w*|lmp|rrp|cost|eur|usd|gbp|aud|\w*generation|gen|production|wind|solar|pv|nuclear|hydro|coal|gas|"
    r"capacity|\w*flow|interchange|exports?|loss(es)?|[km]?var\w*|[km]va|volt\w*|frequency|hz|factor|percent|pct|mtlf|"
    r"flag|status|quality|precip\w*|rain\w*|pressure|cloud\w*|[hc]dd"
)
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
    r"feeder|substation|class|system|account|customer|id|stn|state"
)


def weather_columns(sheet: Sheet, free: list[int], kind: Kind) -> dict[str, list[int]]:
    """For each variable, the columns whose names say that they hold it."""
    found: dict[str, list[int]] = {}
    for column in free:
        name = sheet.heading(column)
        if says(name, _NOT_WEATHER) or load_unit(name) or not sheet.has_figures(column):
            continue
        variable = next((each for each, pattern in _WEATHER.items() if says(name, pattern)), None)
        extreme = next((each for each in ("high", "low") if says(name, _DAILY[each])), None)
        if kind == "weather_day":
            is_bare = re.fullmatch("t?(max|min|avg|mean)(imum|temp)?[cf]?|t[xng]|high|low|average", key(name))
            if variable == "temperature" or (not variable and (is_bare or temperature_unit(name))):
                found.setdefault(extreme or "mean", []).append(column)
        elif variable and not extreme and not says(name, "daily|monthly"):
            found.setdefault(variable, []).append(column)
        elif not variable and re.search("°|deg", name.lower()) and temperature_unit(name):
            found.setdefault("temperature", []).append(column)
    return found


def load_columns(sheet: Sheet, free: list[int]) -> tuple[list[int], list[int]]:
    """The columns whose names say load, and those of figures whose names don't say what they are."""
    weather = {n for columns in weather_columns(sheet, free, "weather").values() for n in columns}
    # Among the codes of states or countries, ID and NO are places.
    codes = [sheet.names[n] for n in free if re.fullmatch("[A-Z]{2}", sheet.names[n])]
    said, unsaid = [], []
    for column in free:
        name = sheet.heading(column)
        if not name or not sheet.has_figures(column) or column in weather or _counts_rows(sheet.samples[column]):
            continue
        if (
            says(name, _NOT_LOAD)
            or re.search("[$€£%]", name)
            or (says(name, "|".join(_WEATHER.values())) and not load_unit(name))
        ):
            continue
        if says(name, _LOAD) or load_unit(name):
            said.append(column)
        elif not says(name, _BOOKKEEPING) or (len(codes) > 2 and name in codes):
            unsaid.append(column)
    return said, unsaid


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
        if says(sheet.names[column], _NAMES) and sheet.samples[column]:
            spellings = {key(cell) for cell in sheet.samples[column]}
            if len(spellings) == 1 and (not sheet.has_figures(column) or says(sheet.names[column], "id|station|stn")):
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
                    f"one. Set `{setting}` to part them, or `{setting.removesuffix('_column')}` to name the whole."
                }
    return {}


def refuse_mixed_rows(sheet: Sheet, moments: Integers, values: np.ndarray, setting: str) -> None:
    """Refuse a table in which most times come again with other values, and nothing tells why."""
    head = slice(0, 200_000)
    order = np.argsort(moments[head], kind="stable")
    clashes = (np.diff(moments[head][order]) == 0) & (np.abs(np.diff(values[head][order])) > 0)
    if clashes.sum() > max(0.4 * len(order), 5):
        raise PeakhouseError(
            f"{sheet.label}, row {sheet.rows[order[clashes.argmax() + 1]]}: most times come more than once, with "
            f"other values. Set `{setting}` to the column that tells the rows apart, or name the time columns. "
            f"Its columns are: {sheet.listed()}."
        )


def _counts_rows(cells: list[str]) -> bool:
    head = cells[:20]
    return len(head) > 9 and head in ([str(n + first) for n in range(len(head))] for first in (0, 1))
