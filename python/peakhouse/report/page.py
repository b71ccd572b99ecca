"""Lay the report out as one HTML page, with its scripts, styles and data inside it."""

import base64
import hashlib
import json
import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import PurePosixPath
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs  # type: ignore[import-untyped]

from peakhouse.report import words
from peakhouse.report.charts import for_plotly
from peakhouse.report.contents import Contents
from peakhouse.report.exhibits import Table

_LEADING_AUDITS = ("audits.growth_is_fitted",)
"""Findings without which the opening figures would mislead."""
_NUMBER = re.compile(r"([-+]?[\d,.]+(e[-+]\d+)?%?)?")


def render_page(contents: Contents, name: str, warnings: Sequence[str] = ()) -> str:
    """The page. Each card holds its first view, and page.js swaps in the others."""
    environment = Environment(
        loader=PackageLoader(__package__, "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(columns=_columns, anchor=_anchor, listed=words.listed, day=words.day)
    view_html = vars(environment.get_template("view.html").module)["view_html"]
    cards = {
        _anchor(card.exhibit.title): {
            "by": card.exhibit.by,
            "views": [
                {"keys": keys, "where": card.where(keys), "html": view_html(view), "figure": for_plotly(view.figure)}
                for keys, view in card.views
            ],
        }
        for _, cards in contents.sections
        for card in cards
    }
    assets = files(__package__) / "assets"
    # A browser hashes a script after it has made every line end the same.
    scripts = [text.replace("\r\n", "\n") for text in (get_plotlyjs(), (assets / "page.js").read_text("utf-8"))]
    return environment.get_template("page.html").render(
        name=name,
        contents=contents,
        cautions=[*warnings, *_cautions(contents)],
        is_simulated=any(PurePosixPath(path).name.startswith("simulated") for path in contents.files),
        data=_script_json({"series": contents.series, "cards": cards}),
        styles=(assets / "page.css").read_text("utf-8"),
        scripts=scripts,
        hashes=[base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts],
    )


def _cautions(contents: Contents) -> list[str]:
    """What a reader must know before trusting the page to be whole."""
    cautions = []
    if selectors := contents.build.get("selectors"):
        cautions.append(f"The last build made only {words.listed(selectors)} and the tables behind it.")
    cautions += [row["message"].splitlines()[0] for row in contents.findings if row["model"] in _LEADING_AUDITS]
    if warnings := sum(row["severity"] == "warn" for row in contents.findings):
        cautions.append(f"The build gave {words.count(warnings, 'warning')}, listed under Data quality.")
    if contents.series_left_out:
        total = len(contents.series) + contents.series_left_out
        cautions.append(f"This report shows {len(contents.series):,} of the {total:,} series and groups.")
    return cautions


def _script_json(data: dict[str, Any]) -> str:
    """JSON with no `<` in it, so that no text can end the script element that holds it."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def _columns(table: Table) -> dict[int, str]:
    """The class of each column that holds anything: `n` for numbers, and `s` for text too short to wrap."""
    return {
        place: "n" if place and all(map(_NUMBER.fullmatch, cells)) else "s" if max(map(len, cells)) <= 18 else ""
        for place, cells in enumerate(zip(*table.rows, strict=True))
        if any(cells)
    }


def _anchor(title: str) -> str:
    return "-".join(re.findall(r"[a-z0-9]+", title.lower()))
