"""Plain tables: spellings of periods, columns found by name, and what bad files are told."""

from datetime import date

import pandas as pd
import pytest

from layouts import workbook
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


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("period,class,sales_mwh,price (cents/kWh)", "MWh"),
        ("period,class,Sales (million kWh),price", "GWh"),
        ("period,class,therms,price", "therm"),
        ("period,class,sales,price\n,,kWh,$/kWh", "kWh"),
        ("period,class,sales,price\n,,-,-", None),
    ],
)
def test_a_unit_in_or_below_the_header(tmp_path, header, unit):
    assert [row[6:] for row in read(tmp_path, f"{header}\n2024-01,homes,5,9\n2024-02,homes,6,9\n")] == [
        (unit, 5, None, 9),
        (unit, 6, None, 9),
    ]


def eia_861m():
    """Simulated figures in the form's layout."""
    header = [
        ["", "", "", "", "RESIDENTIAL", "", "", "", "OTHER", "", "", "", "TOTAL", "", "", ""],
        ["", "", "", "", *["Revenue", "Sales", "Customers", "Price"] * 3],
        ["Year", "Month", "State", "Data Status", *["Thousand Dollars", "Megawatthours", "Count", "Cents/kWh"] * 3],
    ]
    return workbook(
        {
            name: [
                *header,
                *([2024, m, area, "Final", 1, 10 * m, 3, 4.5, *"....", 1, 11 * m, 4, 5] for m in months),
                ["A note."],
            ]
            for name, area, months in (("Monthly-States", "OR", (1, 2)), ("Monthly-Ter", "PR", (1, 2, 3)))
        }
    )


def test_eia_861m_as_published(tmp_path):
    assert read(tmp_path, eia_861m(), name="t.xlsx") == [
        (3 + month, date(2024, month, 1), 1, None, "OR", name, "MWh", size * month, customers, price)
        for month in (1, 2)
        for name, size, customers, price in (("residential", 10, 3, 4.5), ("total", 11, 4, 5))
    ]
    found = read(tmp_path, eia_861m(), 'sheet = "Monthly-Ter"\nwhere.class = "total"', name="t.xlsx")
    assert [(row[4], row[7]) for row in found] == [("PR", 11), ("PR", 22), ("PR", 33)]


def test_columns_for_each_class(tmp_path):
    text = "month,sales_homes_kwh,customers_homes,sales_shops_mwh\n2024-01,5,2,7\n"
    assert [row[5:9] for row in read(tmp_path, text)] == [("homes", "kWh", 5, 2), ("shops", "MWh", 7, None)]


@pytest.mark.parametrize(
    ("content", "line"),
    [
        (
            workbook({name: [["month", "class", "sales"], ["2024-01", "a", n]] for n, name in enumerate("AB", 1)}),
            'sheet = "B"',
        ),
        ("month,class,sales,sales\n2024-01,a,1,2\n", 'columns.sales = "sales (2)"'),
    ],
    ids=["sheets", "columns"],
)
def test_the_lines_that_a_choice_offers_make_it(tmp_path, content, line):
    with pytest.raises(PeakhouseError) as error:
        read(tmp_path, content)
    assert str(error.value).endswith(f"\n    {line}")
    assert [row[7] for row in read(tmp_path, content, line)] == [2]


def test_a_workbook_of_sales_and_drivers_serves_both(tmp_path):
    sales = [["month", "class", "sales"], *([f"2024-0{month}", "a", 5] for month in range(1, 9))]
    content = workbook({"Billed": sales, "Drivers": [["year", "jobs"], [2024, 7]]})
    assert len(read(tmp_path, content)) == 8
    assert [row[4:] for row in read(tmp_path, content, table="drivers")] == [("jobs", 7)]
