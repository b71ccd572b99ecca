"""Today's Peakhouse keeps what each release promised. The files in releases/ are never edited or remade."""

import shutil

import pytest

import peakhouse
from projects import checksums, rows, value
from release_record import RELEASES, interface

VERSIONS = sorted(path.stem for path in RELEASES.glob("*.txt"))


@pytest.mark.parametrize("version", VERSIONS)
def test_nothing_that_was_released_is_gone(version):
    released = (RELEASES / f"{version}.txt").read_text(encoding="utf-8").splitlines()
    assert {line.split()[0] for line in released} >= {"command", "key", "function", "export", "column"}
    assert sorted(set(released) - set(interface())) == []


@pytest.fixture(params=VERSIONS)
def used(request, tmp_path):
    """The folder of `release_record.write_used_project`, as that release left it."""
    shutil.unpack_archive(RELEASES / f"{request.param}.tar.xz", tmp_path, filter="data")
    return tmp_path


def test_a_released_warehouse_is_read_as_it_is(cli, used):
    assert len(checksums(used)) > 100
    # Three weeks from 3 January, of 100 MW and the hour and the day.
    energy = cli("query", "-p", used, "select sum(load_mw) as mwh from core.load_hourly", "--format", "csv")
    assert energy.out == f"mwh\n{504 * (100 + 11.5 + 13)}\n"
    for command in (["report"], ["export", "--format", "xlsx", "--out", used], ["saved"]):
        run = cli(*command, "-p", used)
        assert run.code == 0, run.err
    said = cli("compare", "-p", used, "filed").out
    assert "figures that both have are the same" in said
    assert "the settings changed" not in said


def test_a_released_project_is_rebuilt_with_all_that_its_user_added(used):
    load = "select hour_start_utc, load_mw from core.load_hourly"
    scores = "select fuel, class, target, months, mape_pct from mart.backtest_sales_scores"
    before = [rows(used, f"{query} order by all") for query in (load, scores)]
    assert "mart.sales_forecast" in peakhouse.build(used, full_refresh=True).built
    assert [rows(used, f"{query} order by all") for query in (load, scores)] == before
    assert (value(used, "from notes"), value(used, "from mart.highest")) == ("As filed", 100 + 23 + 23)
    assert value(used, "select peak_mw from mart.annual_forecast where method = 'plan'") == pytest.approx(200)
    assert rows(used, "select saved_name, fault from raw.saved_forecasts") == [("filed", None)]
    assert value(used, "select count(*) from meta.builds") == 2
