"""Data quality: what was read, and what cleaning did about it."""

from peakhouse.report import charts
from peakhouse.report.exhibits import SERIES, Exhibit, Rows, Section, Table, View, split
from peakhouse.report.words import count, named, percent

_MOST_FINDINGS = 20_000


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
    """Every finding of cleaning."""
    lines = [
        [
            row["series"],
            _spaced(row["variable"]).removesuffix(" mw").removesuffix(" c").replace("temp", "temperature"),
            str(row["first_day"] or ""),
            str(row["last_day"] or ""),
            f"{row['hours'] or 0:,}",
            _spaced(row["rule"]),
            _spaced(row["action"]),
            row["detail"] or "",
        ]
        for row in rows
    ]
    by_rule = {rule: sum(row["hours"] or 0 for row in each) for rule, each in split(rows, "rule").items()}
    hours, rule = sum(by_rule.values()), max(by_rule, key=by_rule.__getitem__)
    headings = ["Series or station", "Reading", "From", "To", "Hours", "Rule", "Action", "Finding"]
    return View(
        f"Cleaning made {count(len(rows), 'finding')} over {count(hours, 'hour')}; "
        f"the rule “{_spaced(rule)}” accounts for {percent(100 * by_rule[rule] / max(hours, 1))} of those hours.",
        table=Table(headings, lines, most_rows=_MOST_FINDINGS, most_unscrolled=18),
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
            "Findings of cleaning",
            "issues",
            issues,
            is_wide=True,
            note="Dates are local. mart.data_changes has each changed value.",
        ),
        Exhibit("Warnings and notes", "findings", findings, is_wide=True),
    ],
)
