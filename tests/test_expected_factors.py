"""The Council's expected peak factors, from a user's own hourly cases."""

import numpy as np
import pandas as pd
import pytest

import peakhouse
from projects import rows, write_project

SOURCE = '[[hourly_cases]]\npath = "cases.csv"\n'
SPIKES = np.array([120, 130, 150, 160, 190])


def cases():
    """Five first quarters at 100 MW, each with one high hour and a low one that offsets it: the factors are known."""
    years = []
    for year, spike in enumerate(SPIKES, start=1993):
        hours = pd.date_range(f"{year}-01-01", f"{year}-04-01", freq="h", inclusive="left")
        load = np.append([spike, 200 - spike], np.full(len(hours) - 2, 100))
        years.append(pd.DataFrame({"Case": "low", "Timestamp": hours, "Load (MW)": load}))
    return pd.concat(years)


def build(directory, table, settings=""):
    write_project(directory, SOURCE + settings, {"cases.csv": table.to_csv(index=False)})
    return peakhouse.build(directory, select="expected_peaks")


def test_the_mean_and_spread_match_their_closed_forms(tmp_path):
    build(tmp_path, cases(), "year = 2030\n[risk]\ncapacity_margin_pct = 10")
    mean, spread = SPIKES.mean() / 100, SPIKES.std() / 100 / np.sqrt(80)
    columns = "scenario, year, quarter, expected_factor, expected_factor_spread, plain_factor"
    # Three standard errors of 1,000 samples.
    assert rows(tmp_path, f"select {columns} from mart.expected_peak_factors") == [
        (
            "low",
            2030,
            1,
            pytest.approx(mean, abs=3 * spread / np.sqrt(1000)),
            pytest.approx(spread, rel=3 / np.sqrt(2000)),
            pytest.approx(mean),
        )
    ]
    [(need,)] = rows(tmp_path, "select capacity_need_mw from mart.expected_peaks where percentile = 90")
    assert need == pytest.approx(110 * (mean + 1.2816 * spread), abs=0.5)


def test_a_given_normal_load_is_used_and_a_part_month_is_left_out(tmp_path):
    warnings = build(tmp_path, cases().assign(normal_mw=50)[:-200]).warnings
    assert any("only 544 hours in month 3 of the weather year 1997" in warning for warning in warnings)
    found = rows(tmp_path, "select expected_factor, plain_factor, weather_years from mart.expected_peak_factors")
    assert found == [(pytest.approx(5.6, rel=0.005), pytest.approx(2.8), 4)]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (pd.concat([cases(), cases()]), "cases.csv, from row 2: case low of system has 1,488 rows"),
        (cases().assign(Timestamp="31/1/1990"), "cases.csv, row 2: there is no date"),
    ],
)
def test_faulty_cases_are_refused(tmp_path, table, words):
    with pytest.raises(peakhouse.PeakhouseError, match=words):
        build(tmp_path, table)
