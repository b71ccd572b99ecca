"""What a release promises to keep. `python tests/release_record.py` records it in tests/releases/."""

import inspect
import shutil
import subprocess
import sys
from dataclasses import fields
from enum import EnumType
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, get_args, get_origin, get_type_hints

from typer.main import get_command

import peakhouse
from peakhouse.cli import app
from peakhouse.engine.builder import BuildResult
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.exports import FORMATS
from peakhouse.project.file import sections_in
from peakhouse.project.settings import Settings
from peakhouse.traces import hourly_traces
from projects import SOURCE, hour_range, write_project

RELEASES = Path(__file__).parent / "releases"
SETTINGS = f"""{SOURCE}
[[sales]]
path = "sales.csv"
unit = "Dth"

[forecast]
years = [2022, 2022]
peak_mw.North = {{ 2022 = 200 }}

[shape]
partial_year = true
"""


def interface():
    """A line for each thing that a program may rely on."""
    return [
        *commands(),
        *keys(Settings, ""),
        *(line for function in (peakhouse.build, peakhouse.connect, hourly_traces) for line in parameters(function)),
        *(f"name peakhouse.{name}" for name in peakhouse.__all__),
        *(
            f"result {name}"
            for name in (*(field.name for field in fields(BuildResult)), *vars(BuildResult))
            if not name.startswith("_")
        ),
        *(f"export {name}" for name in FORMATS),
        *(
            f"column {model.name}.{column.name} {column.type}"
            for model in bundled_catalog().models.values()
            if model.name.startswith(("core.", "mart."))
            for column in model.header.columns
        ),
    ]


def commands():
    group = get_command(app)
    for name, command in {"peakhouse": group, **group.commands}.items():
        yield f"command {name}"
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        types = get_type_hints(command.callback)
        for each in command.params:
            for flag in [f"argument {arguments.index(each) + 1}"] if each in arguments else each.opts:
                yield f"command {name} {flag}"
                yield from (f"command {name} {flag} {choice}" for choice in words(types.get(each.name)))


def keys(section, prefix):
    for name, field in section.model_fields.items():
        key = prefix + (field.alias or name)
        yield f"key {key}"
        yield from (f"key {key} = {word}" for word in dict.fromkeys(words(field.annotation)))
        for table in sections_in(field.annotation):
            yield from keys(table, f"{key}.")


def words(annotation):
    """The values that a key or a flag chooses among."""
    if isinstance(annotation, EnumType):
        return [member.value for member in annotation]
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return [word for each in get_args(annotation) for word in words(each)]


def parameters(function):
    name = f"function {function.__module__}.{function.__name__}"
    for place, each in enumerate(inspect.signature(function).parameters.values(), start=1):
        yield f"{name} {each.name}"
        if each.kind is not each.KEYWORD_ONLY:
            yield f"{name} {each.name} at {place}"


def write_used_project(directory):
    """Simulated load and gas sales, built, backtested and saved, with a model and a table of the user's own."""
    load = "".join(f"{hour:%Y-%m-%d %H:%M},{100 + hour.hour + hour.day}\n" for hour in hour_range("2021-01-03", 504))
    sales = "".join(f"{2019 + n // 12}-{n % 12 + 1:02},homes,{1000 + n}\n" for n in range(36))
    files = {
        "load.csv": f"time,mw\n{load}",
        "sales.csv": f"month,class,sales\n{sales}",
        "sql/mart/highest.sql": "select max(load_mw) as load_mw from {{ ref('core.load_hourly') }}\n",
    }
    write_project(directory, SETTINGS, files)
    for arguments in (
        ["build"],
        ["backtest", "--years", "2021"],
        ["query", "--write", "create table notes as select 'As filed' as note"],
        ["save", "filed"],
    ):
        subprocess.run([sys.executable, "-m", "peakhouse", *arguments], cwd=directory, check=True)


def record():
    with (RELEASES / f"{peakhouse.__version__}.txt").open("x", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{line}\n" for line in interface())
    with TemporaryDirectory() as folder:
        write_used_project(Path(folder))
        shutil.make_archive(str(RELEASES / peakhouse.__version__), "xztar", folder)


if __name__ == "__main__":
    record()
