"""Data quality: what was read, and what cleaning did about it."""

from peakhouse.report import charts
from peakhouse.report.exhibits import SERIES, Exhibit, Rows, Section, Table, View, split
from peakhouse.report.words import count, named, percent


def _spaced(name: str | None) -> str:
    return (name or "").replace("_", " ")


def changed_hours(rows: Rows) -> View:
    """The hours that are not plain readings, by year."""
    changed: Rows = [row | {"quality": _spaced(row["quality"])} for row in rows if row["quality"] != "measured"]
    total, some = (sum(row["hours"] for row in each) for each in (rows, changed))
    traces = charts.stack(split(changed, "quality"), "year", "hours")
    if changed:
        reading = (
            f"Of {count(total, 'hour')}, {some:,} ({100 * some / total:.2g}%) are not plain readings. "
            f"The commonest kind is “{traces[0]['name']}”."
        )
    else:
        reading = f"All {count(total, 'hour')} are as they were read."
        traces = [charts.bars("as read", rows, "year", "hours", charts.GREY)]
    # A few hours must not fill the chart.
    y = charts.amounts("Hours", autorangeoptions={"include": [0, 24]})
    return View(reading, charts.figure(traces, charts.years(rows), y, barmode="stack", showlegend=True))


def coverage(rows: Rows) -> View:
    """The series and stations, the least whole first."""
    lines = [
        [
            row["name"],
            row["source"],
            str(row["first_day"]),
            str(row["last_day"]),
            f"{row['missing_hours']:,}",
            f"{row['measured_pct']:.2f}%",
        ]
        for row in rows
    ]
    worst = rows[0]
    name = named(worst["name"], "series" if worst["source"] == "load" else "station")
    reading = f"The {worst['source']} of {name} has the least share of hours as read: {lines[0][-1]}."
    return View(
        reading if worst["measured_pct"] < 100 else "Every hour is as it was read.",
        table=Table(["Series or station", "Data", "From", "To", "Missing hours", "As read"], lines, most_unscrolled=18),
    )


def issues(rows: Rows) -> View:
    """The findings of each cleaning rule."""
    lines = [
        [
            _spaced(row["rule"]),
            row["source"],
            _spaced(row["action"]),
            f"{row['findings']:,}",
            f"{row['hours'] or 0:,}",
            row["longest"] or "",
        ]
        for row in rows
    ]
    hours = sum(row["hours"] or 0 for row in rows)
    share = percent(100 * (rows[0]["hours"] or 0) / max(hours, 1))
    return View(
        f"Cleaning made {count(sum(row['findings'] for row in rows), 'finding')} over {count(hours, 'hour')}; "
        f"the rule “{lines[0][0]}” accounts for {share} of those hours.",
        table=Table(["Rule", "Data", "Action", "Findings", "Hours", "The longest"], lines),
    )


def findings(rows: Rows) -> View:
    """What the audits said."""
    warnings = sum(row["severity"] == "warn" for row in rows)
    lines = [["Warning" if row["severity"] == "warn" else "Note", row["message"]] for row in rows]
    return View(
        f"The audits passed, with {count(warnings, 'warning')} and {count(len(rows) - warnings, 'note')}.",
        table=Table(["Kind", "Message"], lines),
    )


SECTION = Section(
    "Data quality",
    [
        Exhibit("Hours changed or missing", "hour_quality", changed_hours, SERIES, "hourly load"),
        Exhibit("Coverage", "coverage", coverage),
        Exhibit(
            "Findings of cleaning", "issues", issues, is_wide=True, note="mart.data_changes has each changed value."
        ),
        Exhibit("Warnings and notes", "findings", findings, is_wide=True),
    ],
)
