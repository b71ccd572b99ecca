"""One known load in seeded random layouts: each is read to the same hours, or refused with its cause."""

import csv
import io
import math
from datetime import UTC, datetime, timedelta
from random import Random
from zoneinfo import ZoneInfo

import pytest

import peakhouse
from projects import readings, rows, write_project

ZONE, HOUR, LAYOUTS = "America/Chicago", timedelta(hours=1), 150
SPANS = (("2021-03-11", 167), ("2021-11-04", 169), ("2021-07-10", 120), ("2021-01-11", 96), ("2021-02-03", 24))
DATES = ("%Y-%m-%d", "%Y/%m/%d", "%m/%d/%Y", "%d/%m/%Y", "%d.%m.%Y", "%d %b %Y", "%b %d, %Y", "%Y%m%d", "%m/%d/%y")
BANNERS = ([], [["Hourly report"]], [["Pacific Power, WEST region, by hour"], []], [["Account", "17"], ["Rate", "7"]])
EXTRAS = {
    "region": lambda n: "WEST",
    "timezone_f": lambda n: 0,
    "Price ($/MWh)": lambda n: 30 + n % 7,
    "Load forecast": lambda n: 1000 + n,
    "Meter number": lambda n: 4711,
    "status": lambda n: "AE"[n % 9 == 0],
    "Temperature (F)": lambda n: 40 + n % 24,
}


def truth(start, count):
    first = datetime.fromisoformat(start).replace(tzinfo=ZoneInfo(ZONE)).astimezone(UTC)
    hours, noise = [first + n * HOUR for n in range(count)], Random(start)
    return {h: 1500 - round(400 * math.cos((h.hour - 10) / 24 * math.tau)) + noise.randrange(40) for h in hours}


def time_columns(random, is_end):
    """The names of some time columns, and a function from an instant to their cells."""
    clock = random.choice(["wall", "wall", "UTC", "CST", "offset", "codes"])
    zone = {"UTC": UTC, "CST": ZoneInfo("Etc/GMT+6")}.get(clock, ZoneInfo(ZONE))
    name = f"Time {'ending' if is_end else 'beginning'}" + f" ({clock})" * (clock in ("UTC", "CST"))
    date, time = random.choice(DATES), random.choice(["%H:%M", "%H:%M:%S", "%I:%M %p"])
    columns = random.choice(
        [
            {name: f"{date} {time}"},
            {"Date": date, name: time},
            dict(
                zip(random.choice(["Year Month Day", "YYYY m d", "yr mo dy"]).split(), ("%Y", "%m", "%d"), strict=True)
            )
            | {name: time},
        ]
    )
    columns = {name: "%Y-%m-%dT%H:%M%z"} if clock == "offset" else columns | ({"tz": "%Z"} if clock == "codes" else {})
    return list(columns), lambda instant: [f"{instant.astimezone(zone):{each}}" for each in columns.values()]


def layout(seed):
    """A file's text, and the load that it was written from."""
    random = Random(seed)
    loads = truth(*random.choice(SPANS))
    kind = random.choice(["load", "load", "dial", "unnamed dial", "flow columns", "flow rows"])
    is_end = "dial" in kind or random.random() < 0.5
    names, stamp = time_columns(random, is_end)
    unit = random.choice(["MWh", "kWh"] if kind != "load" else ["MW", "kW", "MWh", "kWh"])
    size, separator = 1000 if unit[0] == "k" else 1, random.choice(",;\t|")
    headings = {"dial": ["Meter reading"], "flow columns": ["Delivered", "Received"]}.get(kind, ["Usage"])
    records, total = [(min(loads), [5000], [])] * ("dial" in kind), 5000
    for hour, mw in loads.items():
        total, sent = total + mw, 50 * (15 <= hour.hour < 20)
        cells = {
            "load": [([mw], [])],
            "flow columns": [([mw + sent, sent], [])],
            "flow rows": [([mw + sent], ["Import"]), ([sent], ["Export"])],
        }.get(kind, [([total], [])])
        records += [(hour + is_end * HOUR, *each) for each in cells]
    place, extras = random.choice(["name", "row", "column"]), random.sample(sorted(EXTRAS), random.randrange(4))
    decimals = random.choice(["", ".0", ",00" if separator == ";" else ".00"])
    header = [*names, *(f"{each} ({unit})" if place == "name" else each for each in headings)]
    units = [[""] * len(names) + [unit] * len(headings)] * (place == "row")
    header += ["Flow"] * (kind == "flow rows") + ["Unit"] * (place == "column") + extras
    body = [
        [*stamp(instant), *(f"{size * value}{decimals}" for value in values), *labels]
        + [unit] * (place == "column")
        + [EXTRAS[name](n) for name in extras]
        for n, (instant, values, labels) in enumerate(records)
    ]
    text = io.StringIO()
    units = [row + [""] * (len(header) - len(row)) for row in units]
    writer = csv.writer(text, delimiter=separator, quoting=random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    writer.writerows([*random.choice(BANNERS), header, *units, *body[:: random.choice([1, 1, -1])]])
    return text.getvalue(), {hour.replace(tzinfo=None): mw for hour, mw in loads.items()}


def test_no_layout_is_misread(tmp_path):
    files, truths, refusals = {}, {}, []
    for seed in range(LAYOUTS):
        name, (text, loads) = f"{seed}.csv", layout(seed)
        try:
            readings(tmp_path, text, timezone=ZONE, name=name)
            files[name], truths[name] = text, loads
        except peakhouse.PeakhouseError as error:
            refusals.append(str(error))
    # One day, such as 03/02/2021, can't show which number is the month. Nothing else here is in doubt.
    assert [refusal for refusal in refusals if "could have the day or the month first" not in refusal] == []
    assert len(refusals) < LAYOUTS / 5

    write_project(tmp_path, "".join(f'[[load]]\npath = "{name}"\n' for name in files), timezone=ZONE)
    peakhouse.build(tmp_path, select=["stage.load_readings"])
    found = rows(
        tmp_path,
        "select path, list((hour_start_utc, load_mw) order by hour_start_utc) "
        "from stage.load_readings join raw.load_files using (file_id) where load_mw is not null group by 1",
    )
    assert len(found) == len(files)
    misread = [name for name, hours in found if hours != [(h, pytest.approx(mw)) for h, mw in truths[name].items()]]
    assert misread == []
