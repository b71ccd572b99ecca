"""Plain tables: spellings of periods, columns found by name, and what bad files are told."""

from datetime import date

import pandas as pd
import pytest

from peakhouse import PeakhouseError
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.execute import materialize
from peakhouse.engine.graph import Graph
from peakhouse.engine.warehouse import open_memory
from peakhouse.project.file import load_project
from peakhouse.readers.periods import read_period
from peakhouse.sqltext import run
from projects import write_project

JANUARY = date(2024, 1, 1)
CATALOG = bundled_catalog()


def read(directory, text, keys="", table="sales", name="t.csv"):
    write_project(directory, f'[[{table}]]\npath = "{name}"\n{keys}', {name: text} if text else {})
    with open_memory() as connection:
        materialize(connection, Graph(load_project(directory), CATALOG).node(f"raw.{table}"))
        return run(connection, f"select * exclude (file_id, path) from raw.{table} order by all")


@pytest.mark.parametrize(
    ("texts", "months"),
    [
        (["2024-01", "2024/1", "202401", "2024M01", "01/2024", "Jan 2024", "January, 2024", "Jan-24", "2024 Jan"], 1),
        (["2024Q1", "2024-Q1", "Q1 2024", "1Q2024"], 3),
        (["2024", "2024.0"], 12),
        (["2024-01-01", "2024-01-01 00:00:00", "20240101", "1 Jan 2024", "Jan 1, 2024"], 0),
    ],
)
def test_periods_in_their_usual_spellings(texts, months):
    assert {read_period(text) for text in texts} == {(JANUARY, months)}


def test_what_is_not_surely_a_period_is_refused():
    assert {read_period(text) for text in ("01/02/2024", "2024-13", "Jux 2024", "0024", "2024-02-30", "")} == {None}
    assert read_period("01/02/2024", "%d/%m/%Y") == (date(2024, 2, 1), 0)


def test_columns_are_found_by_name(tmp_path):
    text = 'Year,Month,County,Rate Class,Sales (MWh),Accounts\n2024,Jan,King,homes,"1,200.5",n/a\n2024,2,Lake,homes,3,4'
    assert read(tmp_path, text, 'unit = "MWh"\nwhere.county = "king"') == [
        (2, JANUARY, 1, None, "King", "homes", "MWh", 1200.5, None, None)
    ]


@pytest.mark.parametrize("name", ["t.xlsx", "t.parquet"])
def test_quarter_ends_in_a_wide_file(tmp_path, name):
    ends = pd.to_datetime(["2024-03-31", "2024-06-30", "2024-09-30"])
    table = pd.DataFrame({"date": ends, "Real GDP": [1.5, 2, 3], "CPIAUCSL": [7, 8, 9], "note": "final"})
    (table.to_excel if name.endswith("xlsx") else table.to_parquet)(tmp_path / name, index=False)
    found = read(tmp_path, "", 'columns.cpi = "CPIAUCSL"', "drivers", name)
    assert [row[1:] for row in found[:2]] == [(JANUARY, 3, None, "cpi", 7), (JANUARY, 3, None, "real_gdp", 1.5)]
    assert len(found) == 6


def test_drivers_as_names_and_values(tmp_path):
    assert read(tmp_path, "year,quarter,driver,value\n2024,1,jobs,5", table="drivers") == [
        (2, JANUARY, 3, None, "jobs", 5)
    ]


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        ("month,class,sales\n2024-01,a,1\n2024-13,a,1", "", "t.csv, row 3: '2024-13' is not a period"),
        ("month,class,sales\n2024-01,a,1\n2024-02,a,lots", "", "t.csv, row 3: 'lots' in column 'sales'"),
        ("month,class,sales\n2024-01,a,1\n2024-02,,1", "", "t.csv, row 3: column 'class' is empty"),
        ("month,kind,sales\n2024-01,a,1", "", 'no column of class.*`class = "..."`'),
        ("month,class,sales_a,sales_b\n2024-01,a,1,2", "", "either of 'sales_a' and 'sales_b'"),
        ("month,class,sales\n2024-01,a,1", 'columns.sales = "sale"', "no column 'sale'. Did you mean 'sales'"),
        ("month,class,sales\n2024-01,a,1", 'columns.clas = "class"', "sales\\[1\\].columns.*Did you mean 'class'"),
        ("month,class,sales\n2024-01,homes,1", 'where.class = "home"', "no row with 'home'"),
        ("month,class,sales\n", "", "t.csv is empty"),
    ],
)
def test_a_bad_table_is_explained(tmp_path, text, keys, message):
    with pytest.raises(PeakhouseError, match=message):
        read(tmp_path, text, keys)


def test_a_rare_spelling_of_a_class_is_the_usual_one(tmp_path):
    spellings = ["Café"] * 3 + ["CAFÉ", "Café.", "Cafe\u0301", "Cafés"]
    text = "month,class,sales\n" + "".join(f"2024-0{n},{name},5\n" for n, name in enumerate(spellings, start=1))
    found = read(tmp_path, text)
    assert [sum(name in row for row in found) for name in ("Café", "Cafés")] == [6, 1]
