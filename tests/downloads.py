"""The hours of `layouts` as meters, weather services and their customers' downloads write them. All are simulated."""

import io
import re
import zipfile
from itertools import accumulate

from layouts import DAYS, HOUR, HOURS, NUMBERED, hourly, local, parts, shuffled, table, workbook, zipped


def sent(hour):
    """MWh sent to the grid, over and above the hour's net load."""
    return 7 * (10 <= hour.wall.hour < 15)


def dial(header, row, count=1):
    """A reading in MWh at the start of each week, and at the end of each of its intervals."""
    rows = []
    for month in (3, 11):
        week = [(utc, mw / count) for _, utc, mw in parts(count) if utc.month == month]
        instants = [week[0][0], *(utc + HOUR / count for utc, _ in week)]
        totals = accumulate((energy for _, energy in week), initial=100_000 * month)
        rows += [row(utc, total) for utc, total in zip(instants, totals, strict=True)]
    return table(header, rows)


def espi(*channels):
    """Green Button XML. A channel is its ReadingType's fields, its intervals' seconds, and their starts and kWh."""
    entries = []
    for n, (fields, seconds, values) in enumerate(channels):
        meter, kind = f"UsagePoint/1/MeterReading/{n}", {"uom": 72, "powerOfTenMultiplier": 3} | fields
        readings = "".join(
            f"<IntervalReading><timePeriod><duration>{seconds}</duration><start>{local(utc).timestamp():.0f}</start>"
            f"</timePeriod><value>{value}</value></IntervalReading>"
            for utc, value in values
        )
        entries += [
            f'<link rel="self" href="{meter}"/><link rel="related" href="Type/{n}"/><MeterReading/>',
            f'<link rel="self" href="Type/{n}"/><ReadingType>'
            + "".join(f"<{name}>{code}</{name}>" for name, code in kind.items())
            + "</ReadingType>",
            f'<link rel="self" href="{meter}/IntervalBlock/1"/><IntervalBlock>{readings}</IntervalBlock>',
        ]
    return "<feed>" + "".join(f"<entry>{entry}</entry>" for entry in entries) + "</feed>"


def nem12():
    """Two channels from the grid and one to it, each with its own unit and interval. Other hours are null."""
    at = {hour.utc + 10 * HOUR: hour for hour in HOURS}
    days = sorted({start.replace(hour=0) for start in at})
    lines = []
    for name, unit, minutes, energy in (
        ("E1", "MWh", 30, lambda h: h.mw + sent(h) - 6),
        ("E2", "kWh", 15, lambda h: 6000),
        ("B1", "KWH", 5, lambda h: 1000 * sent(h)),
        ("Q1", "kVArh", 30, lambda h: 99),
    ):
        lines.append(f"200,6001,E1E2B1Q1,1,{name},N1,77,{unit},{minutes},")
        each = 60 // minutes
        for day in days:
            hours = [at.get(day + n * HOUR) for n in range(24)]
            values = [str(energy(hour) / each if hour else 0) for hour in hours for _ in range(each)]
            lines.append(f"300,{day:%Y%m%d},{','.join(values)},{'A' if all(hours) else 'V'},,,20211201000000,")
            lines += [f"400,{each * n + 1},{each * (n + 1)},N,," for n, hour in enumerate(hours) if not hour]
    return table("100,NEM12,202112010000,A,B", [*lines, "900"])


def claiming_to_be_huge(book):
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    files[sheet] = re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1:ZZ1048576"', files[sheet])
    files[sheet] = files[sheet].replace(b"</sheetData>", b'<row r="900000"><c r="ZZ900000" s="1"/></row></sheetData>')
    return zipped(files)


KWH = [(hour.utc, 1000 * hour.mw) for hour in HOURS]
STEPS = [(KWH[0][0] - HOUR, 5), *KWH[:167], (KWH[167][0] - HOUR, 5), *KWH[167:]]
REGISTER = list(zip((utc for utc, _ in STEPS), accumulate(kwh for _, kwh in STEPS), strict=True))
HOUR_NAMES = ",".join(f"hour{n:02}" for n in range(1, 26))


def ferc(extra_names, code, extra):
    days = ([hour.mw for hour in day] for day in DAYS)
    loads = ([*day[:2], 0, *day[2:], 0] if len(day) == 23 else [*day, 0][:25] for day in days)
    rows = (
        f"7,{day[0].wall.date()},{code},{','.join(map(str, mw))}{extra}" for day, mw in zip(DAYS, loads, strict=True)
    )
    return table(f"respondent_id,plan_date,timezone,{HOUR_NAMES}{extra_names}", rows)


LOAD = {
    "dial.csv": dial("timestamp,Meter reading (MWh)", lambda utc, total: f"{local(utc):%F %R},{total}"),
    "dial of quarters.csv": shuffled(
        dial("time,Register kWh", lambda utc, total: f"{local(utc):%F %R},{1000 * total}", count=4)
    ),
    "two dials.csv": dial(
        "time (UTC),Import T1 register MWh,Import T2 register MWh,Export T1 register MWh",
        lambda utc, total: f"{utc},{total / 2},{total},{total / 2}",
    ),
    "a dial that stands still.csv": dial(
        "time (UTC),Import T1 register MWh,Import T2 register MWh", lambda utc, total: f"{utc},{total},500"
    ),
    "register.xml": espi(({"accumulationBehaviour": 1}, 3600, REGISTER)),
    "register and intervals.xml": espi(({"accumulationBehaviour": 1}, 3600, REGISTER), ({}, 3600, KWH)),
    "hours days and gas.xml": espi(
        ({}, 86400, [(day[0].utc, 5) for day in DAYS]), ({}, 3600, KWH), ({"commodity": 7}, 3600, KWH[::-1][:50])
    ),
    "both ways.xml": espi(
        ({"flowDirection": 1}, 3600, [(h.utc, 1000 * (h.mw + sent(h))) for h in HOURS]),
        ({"flowDirection": 19}, 3600, [(h.utc, 1000 * sent(h)) for h in HOURS]),
    ),
    "nem12.csv": nem12(),
    "flows in rows.csv": hourly(
        "meter,start,direction,MWh", lambda h: f"M1,{h.wall},Delivered,{h.mw + sent(h)}\nM1,{h.wall},Received,{sent(h)}"
    ),
    "flows when there are any.csv": hourly(
        "USAGE_DATE,USAGE_START_TIME,USAGE_MWH,KIND",
        lambda h: (
            f"{h.wall:%m/%d/%Y,%R},{h.mw + sent(h)},Consumption"
            + f"\n{h.wall:%m/%d/%Y,%R},{sent(h)},Surplus Generation" * bool(sent(h))
        ),
    ),
    "flows by tariff.csv": hourly(
        "From (date);From (time);Meter;Meter type;Register;Volume;Unit",
        lambda h: "\n".join(
            f"{h.wall:%d/%m/%Y;%T};1SAG12;Digital meter;{way} {'Day' if h.wall.hour > 6 else 'Night'};{mwh},000;MWh"
            for way, mwh in (("Offtake", h.mw + sent(h)), ("Injection", sent(h)))
        ),
    ),
    "flows in columns.csv": hourly(
        "TYPE,DATE,START TIME,IMPORT (MWh),EXPORT (MWh),COST",
        lambda h: f"Electric usage,{h.wall:%F,%R},{h.mw + sent(h)},{-sent(h) or ''},$1",
    ),
    "flows and their net.csv": hourly(
        "start,mwh_delivered,mwh_received,mwh_net,kvarh_delivered",
        lambda h: f"{h.wall},{h.mw + sent(h)},{sent(h)},{h.mw},5",
    ),
    "flows with their unit.csv": hourly(
        "MPRN,Read Value,Read Type,End Time",
        lambda h: "\n".join(
            f"10001,{mw},Active {way} Interval (MW),{h.wall + HOUR}"
            for way, mw in (("Import", h.mw + 3), ("Export", 3))
        ),
    ),
    "days among hours.csv": hourly(
        "start,duration,MWh", lambda h: f"{h.wall},3600,{h.mw}" + f"\n{h.wall},86400,36000" * (not h.wall.hour)
    ),
    "rows of gas too.csv": hourly(
        "type,start,usage,units", lambda h: f"Electric usage,{h.wall},{h.mw},MWh\nNatural gas usage,{h.wall},3,therms"
    ),
    "one name twice.csv": table(
        "Start Interval,Meter Id,Usage,Units,Interval,Usage,Units,Interval",
        (
            f"{wall},1,{'-,-,-' if n % 4 else f'{HOURS[n // 4].mw},MWh,60min'},{mw / 4},MWh,15min"
            for n, (wall, _, mw) in enumerate(parts(4))
        ),
    ),
    "a region named west.csv": hourly("hour_beginning,region,mw", lambda h: f"{h.wall},WEST,{h.mw}"),
    "a zone named west.csv": hourly("hour_beginning,zone,mw", lambda h: f"{h.wall},WEST,{h.mw}"),
    "west in a title.csv": "Pacific Power WEST, hour beginning\n" + hourly("t,mw", lambda h: f"{h.wall},{h.mw}"),
    "footnotes.csv": ferc(",timezone_f,hour01_f", "CST", ",0,0"),
    "numbered zone.csv": ferc("", "1", ""),
    "banner and units.csv": "Loads,,\n,System,System\nTime,Load,Price\n,MW,$/MWh\n"
    + "".join(f"{h.wall},{h.mw},30\n" for h in HOURS),
    "y m d.csv": hourly("Year,m,d,Start time,Time zone,MW", lambda h: f"{h.utc:%Y,%m,%d,%R},UTC,{h.mw}"),
    "prefixed parts.csv": table(
        "Obs Day,Obs Month,Obs Year,HE,MW", (f"{h.wall:%d,%m,%Y},{n},{h.mw}" for n, h in NUMBERED)
    ),
    "day of year.csv": hourly("YEAR,DOY,HR,MW", lambda h: f"{h.wall:%Y,%j,%H},{h.mw}"),
    "huge.xlsx": claiming_to_be_huge(workbook({"Load": [["Time", "MW"], *([h.wall, h.mw] for h in HOURS)]})),
    "with notes.zip": zipped(
        {
            "load.csv": hourly("t,MW", lambda h: f"{h.wall},{h.mw}"),
            "how to use.txt": 'Simulated load, by the hour\nSee "the manual, page 3, and ask, if in doubt\n',
            "Metadata_1.csv": "id,from,height\n1,2020-01-01 05:00,3\n1,2021-01-01 07:00,4\n",
        }
    ),
}


def tenths(hour):
    return round(10 * hour.temp_c)


WEATHER = {
    "ghcnh.psv": hourly(
        "STATION|DATE|temperature|temperature_Quality_Code|temperature_Source_Code|wind_speed|wind_speed_Quality_Code",
        lambda h: (
            f"US1|{h.utc - HOUR / 10:%FT%T}|{h.temp_c:.1f}|5|343|5|5\nUS1|{h.utc:%FT%T}|40|{'7s'[h.mw % 2]}|343|9|3"
        ),
    ),
    "ghcnh by station.psv": hourly(
        "Station_ID|Year|Month|Day|Hour|Minute|temperature|temperature_Quality_Code",
        lambda h: f"US2|{h.utc - HOUR / 10:%Y|%m|%d|%H|%M}|{h.temp_c:.1f}|",
    ),
    "dwd.zip": zipped(
        {
            "Metadaten_Geographie_1.txt": "Stations_id;Stationshoehe;von_datum\n1;339.0;18140101\n1;341.0;19461101\n",
            "produkt_tu_stunde_1.txt": hourly(
                "STATIONS_ID;MESS_DATUM;QN_9;TT_TU;RF_TU;eor",
                lambda h: f"  1;{h.utc:%Y%m%d%H}; 3;{h.temp_c:.1f};-999;eor",
            ),
        }
    ),
    "tenths in notes.txt": "# HH : hour, UT\n# T : Temperature (in 0.1 degrees Celsius) at 1.50 m\n"
    "# T10N : Minimum temperature (in 0.1 degrees Celsius) at 0.1 m\n# FH : Wind (in 0.1 m/s)\n"
    + hourly(
        "# STN,YYYYMMDD,HH,T,T10N,TD", lambda h: f"  9,{h.utc:%Y%m%d},{h.utc.hour + 1},{tenths(h)},{h.mw % 9},-50"
    ),
    "tenths in a name.csv": hourly("utc,temp (tenths of C)", lambda h: f"{h.utc},{tenths(h)}"),
    "notes with units.csv": "-BEGIN HEADER-\nDates: 2021 in UTC\nThe value for missing data: -999\n"
    "T2M     Temperature at 2 Meters (C)\n-END HEADER-\n"
    + hourly("YEAR,MO,DY,HR,T2M", lambda h: f"{h.utc:%Y,%m,%d,%H},{h.temp_c:.2f}")
    + "2021,11,30,0,-999\n",
    "a margin.csv": hourly(
        "Datum;Tid (UTC);Temp (C);;Notes:",
        lambda h: f"{h.utc:%F;%T};{h.temp_c:.2f}" + ";;Checked until 2021-12-01" * (h is HOURS[1]),
    ),
    "counts beside.csv": hourly(
        "utc,Temperature station number,Air temperature (F),Temperature count", lambda h: f"{h.utc},66062,{h.temp_f},6"
    ),
}
