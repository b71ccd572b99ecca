"""The manual's code blocks run.

Commands and Python run in one folder, page after page, as for a reader who began with the tutorial. A TOML block that
starts with `# FOLDER/peakhouse.toml` is added to that file.
"""

import math
import re
import shlex
import shutil
import tomllib
from datetime import date, timedelta
from pathlib import Path
from textwrap import dedent

import pytest

import peakhouse
from examples import built_example
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.graph import Graph
from peakhouse.project.file import load_project, validate
from projects import PAGES, ROOT, hour_range, write_files

NOT_RUN = {
    "make ": "installs packages, and runs these tests",
    "py -m venv": "installs packages, on Windows",
    "pip install": "installs packages",
    "python benchmarks/": "a benchmark, on data that is not in the repository",
    "peakhouse backtest -p my-sales": "slow, and the tests of sales and design peaks backtest the same example",
    "peakhouse backtest -p my-utility --ahead": "five builds; the tests of that backtest run it on small projects",
    "dask ": "needs a cluster",
    "peakhouse build my-utility --scheduler": "needs a cluster",
    "peakhouse init my-utility Native_Load": "needs the publishers' files",
    "network = pypsa": "PyPSA is not a dependency",
}


def blocks(page):
    found = re.findall(r"(?ms)^ *```(\w*)\n(.*?)^ *```$", page.read_text(encoding="utf-8"))
    return [(language, dedent(text)) for language, text in found]


def blocks_in(wanted):
    return [
        pytest.param(text, id=f"{page.stem}-{n}")
        for page in PAGES
        for n, (language, text) in enumerate(blocks(page))
        if language == wanted
    ]


def commands(text):
    """Each command of a shell block. One goes on over a line's end inside double quotes, or after a backslash."""
    lines = re.findall(r'(?:"[^"]*"|[^"\n])+', text.replace("\\\n", " "))
    return [re.sub(r'\s+# [^"]*$', "", line).strip() for line in lines]


def is_run(text):
    return not text.startswith(tuple(NOT_RUN))


def readers_files():
    """Simulated stand-ins for the files that the pages suppose a reader to have."""
    load = "".join(
        f"{hour:%Y-%m-%d %H:%M},{450 - 70 * math.cos((hour.hour - 4) / 24 * math.tau) + 20 * math.sin(n / 50):.2f}\n"
        for n, hour in enumerate(hour_range("2024-01-01", 8784 + 8760))
    )
    days = "".join(
        f"{date(1981, 1, 1) + timedelta(n)},{mean + 8:.1f},{mean - 8:.1f}\n"
        for n in range(10957)
        for mean in [51 - 22 * math.cos((n - 20) / 365.25 * math.tau) + 9 * math.sin(n / 1.7) * math.sin(n / 97)]
    )
    return {
        "load.csv": f"timestamp,load_mw\n{load}",
        "meter.csv": "timestamp,load\n" + "".join(load.splitlines(keepends=True)[:72]),
        "boston/boston_daily.csv": f"date,tmax,tmin\n{days}",
    }


def test_every_block_is_run_or_has_a_reason_not_to_be():
    everything = [block for page in PAGES for block in blocks(page)]
    assert {language for language, _ in everything} <= {"sh", "sql", "python", "toml", "text", "bat"}
    assert [text for language, text in everything if language == "bat" and is_run(text)] == []
    lines = [line for language, text in everything if language == "sh" for line in commands(text)]
    assert [line for line in lines if is_run(line) and not line.startswith("peakhouse ")] == []


@pytest.mark.parametrize("text", blocks_in("toml"))
def test_settings_are_valid(text):
    assert validate({"timezone": "UTC", **tomllib.loads(text)}, "the example")


@pytest.mark.parametrize("text", blocks_in("sql"))
def test_models_run_on_the_demo(text, demo, tmp_path):
    write_files(tmp_path, {"example.sql": text})
    catalog = bundled_catalog().overlaid("mart.example", tmp_path / "example.sql")
    model = catalog.models["mart.example"]
    if not model.body.strip():
        assert model.header.purpose
        return
    graph = Graph(load_project(demo), catalog, for_backtest=bool(model.header.backtest))
    with peakhouse.connect(demo) as warehouse:
        assert warehouse.execute(graph.node("mart.example").sql).fetchall()


def test_commands_and_python_run(cli, demo, tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path, readers_files())
    shutil.copytree(demo, "demo")
    done = {"peakhouse demo demo"}
    for page in sorted(PAGES, key=lambda page: page != ROOT / "docs" / "tutorial.md"):
        for language, text in blocks(page):
            if language == "toml" and (target := re.match(r"# (\S+/peakhouse\.toml)\n", text)):
                with Path(target[1]).open("a", encoding="utf-8") as file:
                    file.write(f"\n{text}")
                done.discard(f"peakhouse build {Path(target[1]).parent}")
            elif language == "python" and is_run(text):
                exec(compile(text, page.name, "exec"), {})
            elif language == "sh":
                for line in (line for line in commands(text) if is_run(line) and line not in done):
                    done.add(line)
                    words = shlex.split(line, comments=True)
                    run = cli(*words[1 : words.index(">") if ">" in words else None])
                    assert run.code == 0, f"{page.name}: {line}\n{run.err}"
                    if "--example" in words:
                        # Other tests build it too, so the page's own build need only find it unchanged.
                        shutil.copy(built_example(tmp_path_factory, words[-1]) / "warehouse.duckdb", words[2])
                    if words[1] == "query":
                        assert len(run.out.splitlines()) > 2, f"{page.name}: {line} gave no rows"
