"""A long, a wide and a day-per-row file, saved again in other ways, read as before or are refused with the cause."""

import csv
import gzip
import io
from datetime import date, datetime
from random import Random

import duckdb
import pytest

from layouts import workbook, zipped
from peakhouse import PeakhouseError
from peakhouse.readers import limits
from peakhouse.readers.casts import cast_cells
from peakhouse.readers.cells import read_cells
from projects import hour_range, readings, refusal, write_files

HOURS = hour_range("2021-01-09", 6 * 24)
NAMES = ("Nörth", "South")


def load(hour, name):
    return 900.25 + 10 * hour.hour + hour.day + 5000 * NAMES.index(name)


TRUTH = {(name.lower(), hour): load(hour, name) for hour in HOURS for name in NAMES}
LAYOUTS = {
    "long": [["zone", "hour_start", "load_mw"], *([name, h, load(h, name)] for h in HOURS for name in NAMES)],
    "wide": [
        ["Date", "Hour Ending", *(f"{name} (MW)" for name in NAMES)],
        *([h.date(), h.hour + 1, *(load(h, name) for name in NAMES)] for h in HOURS),
    ],
    "days": [
        ["zone", "date", *(f"h{n} MW" for n in range(1, 25))],
        *(
            [name, HOURS[d].date(), *(load(h, name) for h in HOURS[d : d + 24])]
            for d in range(0, 144, 24)
            for name in NAMES
        ),
    ],
}


def saved(rows, separator=",", number="{}", marks=",.", day="%Y-%m-%d", time=" %H:%M", **dialect):
    def text(cell):
        if isinstance(cell, float):
            return number.format(cell).translate(str.maketrans(",.", marks))
        return cell.strftime(day + time * isinstance(cell, datetime)) if isinstance(cell, date) else cell

    file = io.StringIO()
    csv.writer(file, delimiter=separator, **dialect).writerows([text(cell) for cell in row] for row in rows)
    return file.getvalue()


def serials(row):
    first = datetime(1899, 12, 30)
    return [
        f"{(datetime.fromisoformat(str(cell)) - first).total_seconds() / 86400:.5f}" if isinstance(cell, date) else cell
        for cell in row
    ]


WAYS = {
    "as it is": saved,
    "byte-order mark": lambda rows: saved(rows).encode("utf-8-sig"),
    "Unicode text": lambda rows: saved(rows, "\t").encode("utf-16"),
    "UTF-16 unmarked": lambda rows: saved(rows).encode("utf-16-le"),
    "Windows-1252": lambda rows: saved(rows).encode("cp1252"),
    "old Mac, loose accents": lambda rows: saved(rows, lineterminator="\r").replace("ö", "o\u0308"),
    "German": lambda rows: "sep=;\n" + saved(rows, ";", "{:,}", ".,", "%d.%m.%Y"),
    "French": lambda rows: saved(rows, ";", "{:,}", "\u202f,", "%d/%m/%Y", " %Hh%M"),
    "Swiss": lambda rows: saved(rows, "|", "{:,}", "'.", "%d.%m.%y"),
    "American": lambda rows: saved(rows, ",", "{:,}", ",.", "%m/%d/%Y", " %I:%M:%S %p"),
    "quoted decimal commas": lambda rows: saved(rows, marks=".,", quoting=csv.QUOTE_ALL),
    "month names": lambda rows: saved(rows, day="%A, %B %d, %Y"),
    "exponents": lambda rows: saved(rows, number="{:.6E}", day="%d-%b-%y"),
    "spreadsheet days": lambda rows: saved(map(serials, rows)),
    "capitals and spaces": lambda rows: saved(rows).upper().replace(",", " , "),
    "titles and totals": lambda rows: saved(
        [["Load report"], ["Exported", "2024-01-31"], [], *rows, [], ["Total", "", 1e6], ["Source: simulated"]]
    ),
    "blank rows and a second header": lambda rows: saved([*rows[:5], [], [""] * len(rows[0]), rows[0], *rows[5:]]),
    "trailing separators": lambda rows: saved([rows[0], *([*row, ""] for row in rows[1:])]),
    "shuffled": lambda rows: saved([rows[0], *Random(1).sample(rows[1:], len(rows) - 1)]),
    "columns reversed": lambda rows: saved(row[::-1] for row in rows),
    "with an index": lambda rows: saved([n - 1 if n else "", *row] for n, row in enumerate(rows)),
    "gzip in a zip": lambda rows: zipped({"readme.txt": "Simulated", "a.gz": gzip.compress(saved(rows).encode())}),
    "workbook": lambda rows: workbook({"Cover": [["Simulated"]], "Data": [["Load"], [], *rows]}),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_result_is_the_same(tmp_path, layout, way):
    [table] = readings(tmp_path, WAYS[way](LAYOUTS[layout]))
    starts = table.starts.astype("M8[s]").tolist()
    found = {(table.names[n].lower(), start): mw for n, start, mw in zip(table.codes, starts, table.main, strict=True)}
    assert (found, table.settings["unit"], table.doubts) == (TRUTH, "MW", {})


@pytest.mark.parametrize("layout", LAYOUTS)
def test_damage_is_refused_or_confined(tmp_path, layout):
    data, random = saved(LAYOUTS[layout]).encode(), Random(layout)
    for _ in range(25):
        at = random.randrange(len(data) // 4, len(data))
        damaged = random.choice(
            [data[:at], *(data[:at] + junk + data[at:] for junk in (b'"', b"\0" * 9, b",", b"\xff"))]
        )
        try:
            [table] = readings(tmp_path, damaged)
        except PeakhouseError as error:
            assert "a.csv" in str(error)
            continue
        assert len(set(table.main) - set(TRUTH.values())) <= 1
        assert len(table.main) >= len(TRUTH) * (len(damaged) / len(data) - 0.15)


def hours(header, row, count=30):
    return header + "\n" + "".join(row(hour) + "\n" for hour in HOURS[:count])


UNCLEAR = {
    "day or month": (hours("t,mw", lambda h: f"{h:%d/%m/%Y %R},5", 24), "`date_format`", 'date_format = "%d/%m/%Y"'),
    "decimals or thousands": (hours("t;mw", lambda h: f"{h};1.234"), "`decimal`", 'decimal = ","'),
    "a huge value with no unit": (hours("t,load", lambda h: f"{h},9000000"), "`unit`", 'unit = "kW"'),
    "a multiple": (hours("t,thousand kW", lambda h: f"{h},9"), "`scale`", 'unit = "kW"\nscale = 1000'),
    "a code page": (hours("t,zone,mw", lambda h: f"{h},Север,9").encode("cp1251"), "`encoding`", 'encoding = "cp1251"'),
    "unnamed series": (
        hours("t,k,mw", lambda h: f"{h},1,9\n{h},2,8"),
        "`series_column`",
        'series_column = "k"\nvalue = "mw"',
    ),
}


@pytest.mark.parametrize(("content", "setting", "keys"), UNCLEAR.values(), ids=UNCLEAR)
def test_what_cannot_be_told_names_its_setting(tmp_path, content, setting, keys):
    assert setting in refusal(tmp_path, content, 'value = "mw"' if "series" in setting else "")
    assert readings(tmp_path, content, keys)[0].starts.min() == (HOURS[0] - datetime(1970, 1, 1)).total_seconds()


def test_what_is_assumed_names_its_setting(tmp_path):
    content = "t,load\n" + "".join(f"{hour},{hour.hour + 9}\n" for hour in hour_range("2021-07-01 09:00", 20))
    doubts = readings(tmp_path, content, timezone="Europe/Paris")[0].doubts
    assert [key for key, doubt in doubts.items() if f"`{key}`" in doubt] == ["unit", "stamped", "clock"]


def test_mild_temperatures_need_a_unit_where_it_could_be_either(tmp_path):
    content = hours("t,temperature", lambda h: f"{h},{10 + h.hour}")
    assert "`unit`" in refusal(tmp_path, content, timezone="America/Denver", kind="weather")


def test_dates_that_a_spreadsheet_half_converted(tmp_path):
    days = [f"2021-{day:02}-01" if day < 13 else f"{day}/01/2021" for day in range(10, 16)]
    [table] = readings(tmp_path, "date,hour,mw\n" + "".join(f"{day},{n},5\n" for day in days for n in range(1, 25)))
    assert table.starts.astype("M8[s]").tolist() == hour_range("2021-01-10", 144)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (gzip.compress(bytes(2**26 + 1)), "bytes unpacked"),
        ("t" + ",a" * 5001 + "\n", "5,000 columns"),
        (zipped({"a": zipped({"b": zipped({"c": zipped({"d": "t"})})})}), "archives within archives"),
        ("t,mw\n" + "".join(f"{y}-01-0{d} 0{d}:00,1\n" for y in (1901, 2101) for d in (1, 2, 3)), "150 years"),
    ],
    ids=["unpacked", "columns", "nesting", "span"],
)
def test_limits(tmp_path, content, words):
    assert words in refusal(tmp_path, content)


def test_a_file_past_the_size_limit_is_not_opened(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    assert "limit of 10 bytes" in refusal(tmp_path, "t,mw\n2021-01-01 00:00,1\n")


@pytest.mark.parametrize(
    "content",
    [
        "Sales\n\nMONTH;Class;kWh\n01.01.2024;a;1.234,5\n01.02.2024;total;n/a\nTotal;;1.234,5\n".encode("utf-16"),
        'month,class,kwh\nJan 2024,a,"1,234.50"\nFeb 2024,total,\n',
        workbook(
            {
                "Notes": [["Simulated"]],
                "B": [["month", "class", "kwh"], [date(2024, 1, 1), "a", 1234.5], ["2024-02", "total"]],
            }
        ),
    ],
    ids=["German", "American", "workbook"],
)
def test_plain_tables_are_as_forgiving(tmp_path, content):
    write_files(tmp_path, {"a": content})
    connection = duckdb.connect().register(
        "cells", read_cells(tmp_path / "a", "a", {k: k for k in ("month", "class", "kwh")})
    )
    query = cast_cells(connection, "cells", {"month": "date", "class": "varchar", "kwh": "double"}, "a")
    assert connection.execute(query).fetchall() == [(date(2024, 1, 1), "a", 1234.5), (date(2024, 2, 1), "total", None)]


def test_a_download_that_broke_off_in_a_number(tmp_path):
    assert "row 289: the file ends at '61'" in refusal(tmp_path, saved(LAYOUTS["long"]).rstrip()[:-5])


def test_a_summer_file_keeps_the_clock_that_its_fellows_show(tmp_path):
    months = {f"{start}.csv": hour_range(start, 72) for start in ("2021-03-13", "2021-07-01")}
    content = zipped({name: "t,temp_c\n" + "".join(f"{h},5\n" for h in hours) for name, hours in months.items()})
    tables = readings(tmp_path, content, timezone="America/Denver", kind="weather")
    assert [table.settings["clock"] for table in tables] == ["standard", "standard"]
