"""Publishers' formats. Each says only what can't be told from a file of it; the general layouts do the rest."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.project.sources import Source
from peakhouse.readers import publishers
from peakhouse.readers.sheets import Sheet
from peakhouse.readers.time_columns import TIME_KEYS
from peakhouse.readers.words import key

Settings = Mapping[str, Any]


@dataclass(frozen=True)
class Format:
    """A format's name, how its header is known, and the settings that it implies."""

    name: str
    title: str
    header: str
    """Patterns, between spaces, that must each fit a column's name in lower case, letters and digits only.
    Empty for a format that is not a table until it has been decoded."""
    times: Settings = field(default_factory=dict)
    load: Settings | None = None
    weather: Settings | None = None
    """A list in place of a column's name gives those that it has had, best first."""
    order: str | None = None
    prepare: Callable[[Sheet], tuple[Sheet, Settings]] | None = None
    """Mends cells, and reads further settings from the file."""
    has_reports: bool = False
    has_flags: bool = False
    """Whether `prepare` leaves an s after each value that the publisher marks as suspect."""
    radiation: str | None = None
    """The point of its own interval that a time marks for radiation, if that is not as for the temperature."""
    may_be_typical: bool = False

    def fits(self, sheet: Sheet) -> bool:
        """Whether a table has this format's header."""
        names = [key(name) for name in sheet.names]
        patterns = self.header.split()
        return bool(patterns) and all(any(re.fullmatch(pattern, name) for name in names) for pattern in patterns)


_START = {"clock": "local", "stamped": "start"}
_END = {"clock": "local", "stamped": "end"}
_STANDARD = {"clock": "standard"}
_MW = {"unit": "MW"}
_ERCOT_NAMES = {"FAR_WEST": "FWEST", "NORTH_C": "NCENT", "SOUTHERN": "SOUTH", "SOUTH_C": "SCENT"}
_KAGGLE_ZONES = "(aep|comed|dayton|deok|dom|duq|ekpc|fe|ni|pjme|pjmw|pjmload)mw"

FORMATS = (
    Format("eei", "EEI cards", "", load=_MW),
    Format("form12", "a table with a column for each day, as in FPC Form 12", "", load={}),
    Format("green_button", "Green Button XML", "", {"stamped": "start"}, load={}),
    Format("nem12", "AEMO NEM12", "", {"date": "date", "clock": "+10:00"}, load={"unit": "kWh"}),
    Format(
        "ferc714",
        "FERC Form 714",
        "respondentid plandate hour01",
        {"date": "plan_date"},
        load={"series_column": "respondent_id", **_MW},
        order="mdy",
    ),
    Format(
        "gefcom2012",
        "GEFCom2012 load",
        "zoneid year month day h1 h24",
        # The morning's rise in load keeps its hour when the clocks change. So does the temperature's, under the sun.
        {"clock": "local"},
        {"series_column": "zone_id", "unit": "kW"},
    ),
    Format(
        "gefcom2012",
        "GEFCom2012 temperature",
        "stationid year month day h24|t0p1",
        {"date": ["date"], "hour_ending": ["hour"], **_STANDARD},
        weather={"station_column": "station_id", "temperature": ["T0_p1"], "unit": "F"},
    ),
    Format(
        "ercot_native_load",
        "ERCOT native load",
        "hourend(ing)? coast ercot",
        _END,
        load={"rename": _ERCOT_NAMES, **_MW},
        order="mdy",
    ),
    Format(
        "isone_smd",
        "ISO New England SMD hourly",
        "date hrend|hour dadem(an)?d (rt)?demand",
        {"date": "Date", "hour_ending": ["Hr_End", "Hour"], "clock": "local"},
        load={"value": ["RT_Demand", "DEMAND"], **_MW},
        weather={"unit": "F"},
        order="mdy",
    ),
    Format(
        "pjm_hrl_load_metered",
        "PJM metered load, in which RTO is the total",
        "datetimebeginningutc loadarea mw",
        {"timestamp": "datetime_beginning_utc", "clock": "UTC", "stamped": "start"},
        load={"series_column": "load_area", "value": "mw", **_MW},
        order="mdy",
    ),
    Format("pjm_kaggle", "PJM hourly load from Kaggle", f"datetime {_KAGGLE_ZONES}", _END, load=_MW),
    Format(
        "nyiso_pal",
        "NYISO actual load",
        "timestamp name ptid (integrated)?load",
        _START,
        load={"series_column": "Name", "value": ["Integrated Load", "Load"], **_MW},
        order="mdy",
    ),
    Format(
        "eia930",
        "EIA-930 balance",
        "balancingauthority utctimeatendofhour demandmw",
        {"timestamp": "UTC Time at End of Hour", "clock": "UTC", "stamped": "end"},
        load={"series_column": "Balancing Authority", "value": ["Demand (MW) (Adjusted)", "Demand (MW)"], **_MW},
        order="mdy",
    ),
    Format("eia930", "EIA-930 export", "regioncode timestamphourending", _END, load={}, order="mdy"),
    Format(
        "eia930",
        "EIA-930 from the API",
        "period respondent type value valueunits",
        {"timestamp": "period", "clock": "UTC", "stamped": "end"},
        load={"series_column": "respondent", "value": "value", **_MW},
        prepare=publishers.eia_api,
    ),
    Format(
        "entsoe_total_load",
        "ENTSO-E total load",
        "(time|mtu).* actualtotalloadmw.*",
        load={},
        order="dmy",
        prepare=publishers.entsoe,
    ),
    Format(
        "aemo_price_and_demand",
        "AEMO price and demand",
        "region(id)? settlementdate totaldemand",
        {"timestamp": "SETTLEMENTDATE", "clock": "+10:00", "stamped": "end"},
        load={"series_column": ["REGION", "REGIONID"], "value": "TOTALDEMAND", **_MW},
        order="dmy",
    ),
    Format(
        "ieso_pub_demand",
        "IESO demand",
        "date hour ontariodemand",
        {"date": "Date", "hour_ending": "Hour", "clock": "-05:00"},
        load=_MW,
    ),
    Format(
        "neso_demanddata",
        "NESO demand data",
        "settlementdate settlementperiod nd",
        {"date": "SETTLEMENT_DATE", "period": "SETTLEMENT_PERIOD", "minutes": 30, "clock": "Europe/London"},
        load={"values": ("ND",), **_MW},
        order="dmy",
    ),
    Format("cd144", "CD-144 surface cards", "", _STANDARD, weather={"unit": "F", "wind_unit": "knots"}),
    Format("isd_lite", "NOAA ISD-Lite", "", {"clock": "UTC"}, weather={"unit": "C", "wind_unit": "m/s"}),
    Format(
        "isd_global_hourly",
        "NOAA ISD global hourly",
        "station date tmp reporttype",
        {"timestamp": "DATE", "clock": "UTC"},
        weather={"station_column": "STATION", "temperature": "TMP", "unit": "C", "wind_unit": "m/s"},
        prepare=publishers.isd,
        has_reports=True,
        has_flags=True,
    ),
    Format(
        "ghcnh",
        "NOAA GHCNh",
        "station(id)? temperature temperaturequalitycode",
        {"clock": "UTC", "stamped": "start"},
        weather={"station_column": ["STATION", "Station_ID"], "unit": "C", "wind_unit": "m/s"},
        prepare=publishers.ghcnh,
        has_reports=True,
        has_flags=True,
    ),
    Format(
        "noaa_lcd",
        "NOAA Local Climatological Data",
        "station date hourlydrybulbtemperature",
        {"timestamp": "DATE", **_STANDARD},
        weather={"station_column": "STATION"},
        order="mdy",
        prepare=publishers.lcd,
        has_flags=True,
        has_reports=True,
    ),
    Format(
        "ghcn_daily",
        "GHCN daily",
        "station date tmax|tmin|tavg",
        weather={"station_column": "STATION"},
        prepare=publishers.ghcn,
        has_flags=True,
    ),
    Format(
        "ghcn_daily",
        "GHCN daily, by element",
        "id date element datavalue qflag",
        weather={"station_column": "ID", "unit": "C", "scale": 0.1},
        prepare=publishers.ghcn_elements,
        has_flags=True,
    ),
    Format(
        "dwd",
        "Deutscher Wetterdienst",
        "stationsid messdatum tttu|tt10|tmk",
        {"clock": "UTC"},
        weather={"station_column": "STATIONS_ID", "unit": "C"},
        prepare=publishers.dwd,
    ),
    Format("iem_asos", "IEM ASOS reports", "station valid tmp[cf]", {"clock": "UTC"}, weather={}, has_reports=True),
    Format(
        "open_meteo", "Open-Meteo", "time temperature2m.*", weather={}, prepare=publishers.open_meteo, radiation="end"
    ),
    Format(
        "nsrdb",
        "NSRDB",
        "year month day hour minute ghi|dni temperature",
        weather={"unit": "C", "wind_unit": "m/s"},
        prepare=publishers.nsrdb,
        radiation="middle",
        may_be_typical=True,
    ),
    Format(
        "tmy3",
        "TMY3",
        "datemmddyyyy timehhmm drybulbc",
        {"stamped": "end"},
        weather={},
        order="mdy",
        prepare=publishers.tmy3,
        may_be_typical=True,
    ),
    Format("epw", "EnergyPlus weather", "", weather={"unit": "C", "wind_unit": "m/s"}, may_be_typical=True),
)


def format_named(name: str) -> Format:
    """The first format of a name."""
    names = list(dict.fromkeys(each.name for each in FORMATS))
    if name not in names:
        raise PeakhouseError(
            f"peakhouse.toml, format: there is no format '{name}'.{did_you_mean(name, names)} Leave the key out, "
            f"or use one of: {', '.join(names)}."
        )
    return next(each for each in FORMATS if each.name == name)


def recognise(sheet: Sheet, name: str | None) -> Format | None:
    """The format that a table's header shows, among those of the name if one is set."""
    return next((each for each in FORMATS if name in (None, each.name) and each.fits(sheet)), None)


def with_format(source: Source, format_: Format, sheet: Sheet, found: Settings) -> Source:
    """A source with the keys that it leaves out taken from a format, and from what was `found` in the file."""
    own = {name for name in source.model_fields_set if getattr(source, name) is not None}
    kind = format_.load if "series" in type(source).model_fields else format_.weather
    implied = {**format_.times, **(kind or {}), **found}
    for name, value in list(implied.items()):
        if isinstance(value, list):
            implied[name] = next((column for column in value if sheet.position(column) is not None), None)
    # Keys that go together give way together: another time column may well be on another clock.
    if implied.keys() & set(TIME_KEYS) and any(
        key(getattr(source, name)) != key(implied.get(name) or "") for name in own & set(TIME_KEYS)
    ):
        own |= {*TIME_KEYS, "clock", "stamped", "minutes"}
    if own & {"value", "values"}:
        own |= {"value", "values", "series"}
    own |= {f"{name}_column" for name in ("series", "station") if getattr(source, name, None)}
    if "unit" in own and implied.get("unit") != source.unit:
        own.add("scale")
    update = {name: value for name, value in implied.items() if name not in own and name in type(source).model_fields}
    renamed = {old: source.rename.get(new, new) for old, new in implied.get("rename", {}).items()}
    return source.model_copy(update={**update, "format": format_.name, "rename": renamed | source.rename})
