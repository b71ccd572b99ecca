"""The Excel workbook of filing tables."""

import zipfile
from datetime import datetime

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

from hand_made import FORMULA, QUOTE, energy, make_warehouse
from peakhouse.exports import ExportRequest, export
from peakhouse.exports.layout import HEADER_ROW, Writer
from peakhouse.exports.sheets import Sheet


@pytest.fixture(scope="module")
def sunny(tmp_path_factory):
    return make_warehouse(tmp_path_factory.mktemp("sunny"), solar=20)


def sheets(project, path, **choices):
    export(project, "xlsx", ExportRequest(path, **choices))
    book = CalamineWorkbook.from_path(path)
    tables = {name: book.get_sheet_by_name(name).to_python()[HEADER_ROW:] for name in book.sheet_names}
    return {name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in tables.items()}


def test_filing_tables(sunny, tmp_path):
    book = sheets(sunny, tmp_path / "a.xlsx")
    assert [row["Sheet"] for row in book["Contents"]] == list(book)[1:]
    first = book["Peak and energy"][0]
    assert [first[key] for key in ("Series", "Method", "Peak (MW)", "Peak hour (local time)", "Energy (MWh)")] == [
        *(FORMULA, "plan", 142, datetime(2024, 7, 15, 12), energy(366) - 366 * 20)
    ]
    assert book["Peak by scenario"][0] == {"Series": QUOTE, "Year": 2024, "base": 304, "high": 314}
    assert [book["Monthly peaks"][0][month] for month in ("Jun", "Jul")] == [123, 142]
    assert [book["Monthly energy"][0][key] for key in ("Jan", "Total")] == [31 * 2656, first["Energy (MWh)"]]
    assert [(row["summer"], row["winter"]) for row in book["Seasonal peaks"][:2]] == [(142, 123), (142, "")]
    assert [(row["Component"], row["2025"]) for row in book["Gross to net"][:3]] == [
        *(("gross", 162), ("solar", -20), ("net", 142))
    ]
    assert {"Key": "layer.solar.capacity_mw", "Value": "20"} in book["Assumptions"]
    assert [row["Path"] for row in book["Inputs"]] == ["panels.csv"]
    assert {"Sheet": "Peak and energy", "Column": "Peak (MW)", "Meaning": "The highest hourly load."} in book["Notes"]
    with zipfile.ZipFile(tmp_path / "a.xlsx") as file:
        assert not any(b"<f>" in file.read(name) for name in file.namelist())


def test_options_choose_the_rows(sunny, tmp_path):
    book = sheets(sunny, tmp_path / "a.xlsx", method="decomposition", series=(QUOTE,), years=(2025,))
    assert [(row["Series"], row["Peak (MW)"]) for row in book["Peak and energy"]] == [(QUOTE, 325)]
    assert "Gross to net" not in book
    book = sheets(sunny, tmp_path / "a.xlsx", scenario="high", tables=("annual_forecast",))
    assert [row["Peak (MW)"] for row in book["annual_forecast"]] == [152, 152, 314, 314]


def test_figures_have_the_decimals_of_their_unit_and_long_text_has_room(tmp_path):
    rows = [("MW", "short", 647.53), ("MWh", "word " * 40, 4_127_375.2)]
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        writer = Writer(book)
        page = writer.add(Sheet("Bridge", "", ["unit", "name", "2030"], rows, across=1), "")
        fits = writer.add(Sheet("Fits", "", ["estimate"], [(1234.56789,), (0.0123456789,)], general=True), "")
        first, second = HEADER_ROW + 1, HEADER_ROW + 2
        assert [page.table[row][2].format.num_format for row in (first, second)] == ["#,##0.0", "#,##0"]
        assert [fits.table[row][0].format.num_format for row in (first, second)] == ["#,##0.0", "#,##0.000000"]
        # 200 characters take three lines of 70, of 15 points each.
        assert page.row_sizes[second][0] >= 45


def test_the_same_warehouse_gives_the_same_file(sunny, tmp_path):
    for name in ("a.xlsx", "b.xlsx"):
        export(sunny, "xlsx", ExportRequest(tmp_path / name))
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()
