"""One simulated load and temperature, written as many publishers would write it.

The hours run through a week at each of 2021's clock changes in Chicago. Each writer returns a file's content.
"""

import gzip
import io
import math
import zipfile
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import groupby
from random import Random
from zoneinfo import ZoneInfo

import xlsxwriter

ZONE = "America/Chicago"
HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Hour:
    utc: datetime
    local: datetime
    mw: int
    temp_f: int

    @property
    def wall(self):
        return self.local.replace(tzinfo=None)

    @property
    def standard(self):
        return self.utc - 6 * HOUR

    @property
    def temp_c(self):
        return (self.temp_f - 32) / 1.8


def _week(month, day, count):
    first, random = datetime(2021, month, day, tzinfo=ZoneInfo(ZONE)).astimezone(UTC), Random(month)
    for utc in (first + n * HOUR for n in range(count)):
        local = utc.astimezone(ZoneInfo(ZONE))
        wave = -math.cos((utc.hour - 10) / 24 * math.tau)
        yield Hour(
            utc.replace(tzinfo=None), local, round(1500 + 400 * wave) + random.randrange(9), round(50 + 9 * wave)
        )


HOURS = [*_week(3, 11, 167), *_week(11, 4, 169)]
DAYS = [list(hours) for _, hours in groupby(HOURS, key=lambda hour: hour.local.date())]
NUMBERED = [(number, hour) for day in DAYS for number, hour in enumerate(day, start=1)]


def table(header, rows):
    return header + "\n" + "".join(row + "\n" for row in rows)


def hourly(header, row):
    return table(header, map(row, HOURS))


def parts(count):
    """Each hour's intervals: its start on the wall clock and in UTC, and loads that average to the hour's."""
    for hour in HOURS:
        for n in range(count):
            into = n * HOUR / count
            yield hour.wall + into, hour.utc + into, hour.mw + 2 * n - count + 1


def local(utc):
    return utc.replace(tzinfo=UTC).astimezone(ZoneInfo(ZONE))


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return data.getvalue()


def german(number):
    return f"{number:,.2f}".translate(str.maketrans(",.", ".,"))


def day_rows(head, header):
    """Hours counted from midnight, with the day's total in the 25th column of other days."""
    rows = []
    for day in DAYS:
        loads = [hour.mw for hour in day]
        loads = [*loads[:2], 0, *loads[2:]] if len(loads) == 23 else loads
        rows.append(",".join(map(str, [head(day[0].local), *[*loads, sum(loads)][:25]])))
    return table(header, rows)


def green_button():
    readings = "".join(
        f"<IntervalReading><timePeriod><duration>3600</duration><start>{hour.local.timestamp():.0f}</start>"
        f"</timePeriod><value>{hour.mw * 1000}</value></IntervalReading>"
        for hour in HOURS
    )
    kind = "<ReadingType><powerOfTenMultiplier>3</powerOfTenMultiplier><uom>72</uom></ReadingType>"
    return f'<feed xmlns="urn:a"><entry>{kind}</entry><entry><IntervalBlock>{readings}</IntervalBlock></entry></feed>'


def shuffled(text):
    header, *rows = text.splitlines()
    Random(1).shuffle(rows)
    return table(header, rows)


PLAIN = hourly("timestamp,load_mw", lambda h: f"{h.wall},{h.mw}")
LOAD = {
    "plain.csv": PLAIN,
    "shuffled.csv": shuffled(hourly("time,load_mw", lambda h: f"{h.local.isoformat()},{h.mw}")),
    "newest first.csv": table("Time,Load (kW)", (f'{h.wall:%d %b %Y %H:%M},"{1000 * h.mw:,}"' for h in HOURS[::-1])),
    "no header.txt": "Demand in MW\n" + "".join(f"{n.wall:%Y-%m-%d}  {i:2}  {n.mw}\n" for i, n in NUMBERED),
    "unix.csv.gz": gzip.compress(hourly("ts,GW", lambda h: f"{h.local.timestamp():.0f},{h.mw / 1000}").encode()),
    "standard.csv": hourly("Time (CST),MW", lambda h: f"{h.standard:%m/%d/%y %I:%M %p},{h.mw}"),
    "title clock.csv": "All times are UTC, hour ending\n"
    + hourly("t,MW", lambda h: f"{h.utc + HOUR:%Y%m%d %H:%M},{h.mw}"),
    "hour and star.csv": hourly(
        "Date (HE),Forecast MW,Actual MW",
        lambda h: f"{h.wall:%m/%d/%Y} {h.wall.hour + 1:02}:00{'*' * h.local.fold},1,{h.mw}",
    ),
    "2x.csv": shuffled(
        hourly("Date,HE,MW", lambda h: f"{h.wall:%Y%m%d},{h.wall.hour + 1:02}{'X' * h.local.fold},{h.mw}")
    ),
    "flag.csv": hourly(
        "OperDay,HourEnding,Load MW,DSTFlag",
        lambda h: f"{h.wall:%m/%d/%Y},{h.wall.hour + 1:02}:00,{h.mw},{'NY'[h.local.fold]}",
    ),
    "parts.csv": hourly("Year,Month,Day,Hour,kWh", lambda h: f"{h.wall:%Y,%b,%d,%H},{1000 * h.mw}"),
    "ranges.csv": hourly("Date;Hours;MWh", lambda h: f"{h.wall:%d-%m-%Y;%H} - {(h.wall.hour + 1) % 24:02};{h.mw},0"),
    "merged dates.csv": table("Day,Hour,MW", (f"{h.wall.date() if n == 1 else ''},{n},{h.mw}" for n, h in NUMBERED)),
    "closing midnight.csv": hourly("date,time,mw", lambda h: f"{h.wall.date()},{h.wall + HOUR:%R},{h.mw}"),
    "numbered zones.csv": "MW\n"
    + hourly("time," + ",".join(map(str, range(1, 25))), lambda h: f"{h.wall}" + f",{h.mw}" * 24),
    "utc beside codes.csv": hourly("Local Time,Zone,UTC Time,MW", lambda h: f"{h.local:%F %R,%Z},{h.utc},{h.mw}"),
    "hhmm.csv": hourly("date,time,mw", lambda h: f"{h.wall.date()},{h.wall.hour + 1}00,{h.mw}"),
    "two ends.csv": hourly(
        "INTERVALENDTIME_GMT,INTERVALSTARTTIME_GMT,OPR_DT,OPR_HR,AREA_NAME,POS,MW",
        lambda h: f"{h.utc + HOUR:%FT%T}-00:00,{h.utc:%FT%T}-00:00,{h.wall.date()},{h.wall.hour + 1},A,3,{h.mw}",
    ),
    "quarters.csv": table(
        "Datum von;Datum bis;Netzlast [MWh]",
        (f"{wall:%d.%m.%Y %H:%M};{wall + HOUR / 4:%d.%m.%Y %H:%M};{german(mw / 4)}" for wall, _, mw in parts(4)),
    ),
    "ends on new clock.csv": table(
        "Interval End,MW", (f"{local(utc + HOUR / 4):%F %R},{mw}" for _, utc, mw in parts(4))
    ),
    "ends on old clock.csv": table("Interval End,MW", (f"{wall + HOUR / 2},{mw}" for wall, _, mw in parts(2))),
    "every other row.csv": table(
        "Date;Heures;Consommation (MW);Prévision J-1",
        (f"{wall:%F;%R};{mw};5\n{wall + HOUR / 4:%F;%R};;5" for wall, _, mw in parts(2)),
    ).encode("cp1252"),
    "hourly then quarters.csv": table(
        "start (UTC),MWh",
        [f"{h.utc},{h.mw}" for h in HOURS[:167]] + [f"{utc},{mw / 4}" for _, utc, mw in parts(4) if utc.month > 6],
    ),
    "bill.csv": "Name,A Customer\nAccount,123\n\n"
    + table(
        "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST",
        (f"Electric usage,{wall:%F,%R},{wall + HOUR * 29 / 60:%R},{mw * 500},kWh,$0.10" for wall, _, mw in parts(2)),
    ),
    "hour and interval.csv": table(
        "Delivery Date,Delivery Hour,Delivery Interval,MW",
        (f"{wall.date()},{wall.hour + 1},{wall.minute // 15 + 1},{mw}" for wall, _, mw in parts(4)),
    ),
    "periods.csv": table(
        "Trading date,Trading period,MW",
        (f"{h.wall.date()},{2 * n - 1 + half},{h.mw}" for n, h in NUMBERED for half in (0, 1)),
    ),
    "days.csv": "Loads in megawatts\n"
    + day_rows(lambda day: f"{day:%d/%m/%Y}", "Date," + ",".join(map(str, range(1, 26)))),
    "days.zip": zipped(
        {f"{n}.csv": table("t,MW", (f"{h.wall:%d/%m/%Y %R},{h.mw}" for h in day)) for n, day in enumerate(DAYS)}
    ),
    "sheets.xlsx": workbook(
        {"Notes": [["Simulated"]]}
        | {
            name: [["Time", "MW"], *([h.wall, h.mw] for h in hours)]
            for name, hours in (("Spring", HOURS[:167]), ("Fall", HOURS[167:]))
        }
    ),
    "ferc714.csv": day_rows(
        lambda day: f"7,2021,{day:%m/%d/%Y} 0:00:00,CST",
        "respondent_id,report_yr,plan_date,timezone," + ",".join(f"hour{n:02}" for n in range(1, 26)),
    ),
    "ercot.csv": hourly(
        "Hour Ending,COAST,ERCOT",
        lambda h: f"{h.wall:%m/%d/%Y} {h.wall.hour + 1:02}:00{' DST' * h.local.fold},{h.mw},{h.mw}",
    ),
    "aemo.csv": table(
        "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP",
        (f"A,{utc + 10.5 * HOUR:%Y/%m/%d %T},{mw},9" for _, utc, mw in parts(2)),
    ),
    "nyiso.csv": hourly("Time Stamp,Time Zone,Name,PTID,Load", lambda h: f"{h.local:%m/%d/%Y %T,%Z},A,6,{h.mw}"),
    "eia export.csv": hourly(
        "\ufeffRegion Code,Timestamp (Hour Ending),Demand (MWh)",
        lambda h: f"A,{local(h.utc + HOUR):%m/%d/%Y %I %p %Z},{h.mw}".replace("AM", "a.m.").replace("PM", "p.m."),
    ),
    "eia api.csv": hourly(
        "period,respondent,type,value,value-units",
        lambda h: f"{h.utc + HOUR:%FT%H},A,D,{h.mw},megawatthours\n{h.utc + HOUR:%FT%H},A,DF,1,megawatthours",
    ),
    "ieso.csv": "\\\\Hourly Demand Report,,\n"
    + hourly("Date,Hour,Ontario Demand", lambda h: f"{(h.utc - 5 * HOUR).date()},{(h.utc.hour - 5) % 24 + 1},{h.mw}"),
    "green button.xml": green_button(),
}

WEATHER = {
    "canada.csv": hourly(
        "Station Name,Date/Time (LST),Year,Month,Day,Temp (°C),Temp Flag,Rel Hum (%),Wind Spd (km/h)",
        lambda h: f"A,{h.standard:%F %R,%Y,%m,%d},{h.temp_c},,60,18",
    ),
    "kelvin.csv": hourly("valid_time_utc,t2m", lambda h: f"{h.utc},{h.temp_c + 273.15}"),
    "with load.csv": table(
        "date,hour_ending,mw,dry_bulb_f", (f"{h.wall.date()},{n},{h.mw},{h.temp_f}" for n, h in NUMBERED)
    ),
    "asos.txt": hourly(
        "station,valid, tmpf , sknt",
        lambda h: f"A,{h.utc - HOUR / 3:%F %R},0,M\nA,{h.utc - 0.15 * HOUR:%F %R},{h.temp_f},M",
    ),
    "lcd.csv": hourly(
        "STATION,DATE,REPORT_TYPE,HourlyDryBulbTemperature",
        lambda h: f"1,{h.standard - HOUR / 10:%FT%T},FM-15,{h.temp_f}V\n1,{h.standard:%FT%T},FM-16,97s",
    ),
    "isd.csv": hourly(
        "STATION,DATE,REPORT_TYPE,WND,TMP",
        lambda h: (
            f'1,{h.utc:%FT%T},FM-12,"350,1,N,0050,1","{h.temp_c * 10:+05.0f},1"\n1,{h.utc:%FT%T},FM-15,,"+0500,3"'
        ),
    ),
    "isd lite": "".join(f"{h.utc:%Y %m %d %H} {h.temp_c * 10:5.0f}{' -9999' * 3}    50{' -9999' * 3}\n" for h in HOURS),
    "cards.144": "".join(f"14735{h.standard:%y%m%d%H}---{'':19}X02291029620{h.temp_f}{'':30}\n" for h in HOURS),
    "open-meteo.csv": "latitude,longitude,elevation,utc_offset_seconds,timezone\n42,-88,9,-18000,America/Chicago\n\n"
    + hourly("time,temperature_2m (°F),apparent_temperature (°F)", lambda h: f"{h.utc - 5 * HOUR:%FT%R},{h.temp_f},0"),
    "nsrdb.csv": "Source,Location ID,Latitude,Time Zone,Elevation\nNSRDB,5,41.9,-6,9\n"
    + hourly("Year,Month,Day,Hour,Minute,GHI,Temperature", lambda h: f"{h.standard:%Y,%m,%d,%H},30,0,{h.temp_c}"),
    "year.epw": "LOCATION,A,IL,USA,AMY,1,41.9,-87.6,-6.0,9\nDATA PERIODS,1,1\n"
    + "".join(f"{h.standard:%Y,%m,%d},{h.standard.hour + 1},0,?,{h.temp_c},99.9,999{',0' * 12},5\n" for h in HOURS),
}
