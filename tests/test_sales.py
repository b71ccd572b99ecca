"""The sales forecast on simulated data with planted equations, and what it says of bad projects."""

import shutil

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.arima.model import ARIMA

import peakhouse
import sales_projects as planted
from examples import built_example, findings
from peakhouse import PeakhouseError
from peakhouse.engine.backtest import backtest_project
from peakhouse.init.scaffold import copy_example
from projects import column, rows, value, write_files
from sales_projects import write_sales

HOMES = "subject = 'electric / System / residential / use_per_customer'"
TWO_YEARS = "[forecast]\nyears = [2024, 2025]\n"


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    directory = built_example(tmp_path_factory, "sales")
    assert findings(directory, "warn") == []
    return directory


def test_planted_elasticities_lag_weights_and_arma_terms_are_recovered(tmp_path):
    copy_example(tmp_path, "sales")
    write_files(tmp_path, planted.simulate(first_year=1975, noise=0.003))
    peakhouse.build(tmp_path, select=["mart.sales_lag_weights", "mart.sales_elasticities"])
    fitted = "select unnest(regression.terms), unnest(regression.estimates) from sales.regressions"
    found = dict(rows(tmp_path, f"{fitted} where {HOMES}"))
    elasticities = dict(rows(tmp_path, f"select variable, elasticity from mart.sales_elasticities where {HOMES}"))
    weights = column(tmp_path, "select estimate from mart.sales_lag_weights order by lag_months")
    assert [elasticities["real_price"], elasticities["income"]] == pytest.approx([-0.3, 0.4], abs=0.02)
    assert weights == pytest.approx(planted.PRICE_WEIGHTS, abs=0.015)
    assert [found["hdd65"], found["cdd65"]] == pytest.approx([planted.HEATING, planted.COOLING], rel=0.02)
    assert [found["ar(1)"], found["ma(1)"]] == pytest.approx([planted.AR, planted.MA], abs=0.1)


def test_coefficients_match_a_direct_fit_on_terms_built_in_pandas(example):
    def table(name):
        frame = pd.read_csv(example / f"simulated_{name}.csv", index_col="period")
        return frame.set_axis(pd.PeriodIndex(frame.index, freq="M"))

    homes = table("electric").query("`class` == 'residential'").groupby(level=0)[["sales", "customers"]].sum()
    economy = table("economy")
    price = np.log(table("prices")["price"] / economy["price_index"] * economy["price_index"].iloc[-1])
    terms = pd.DataFrame(
        {
            "intercept": 1.0,
            **{f"pdl(log(real_price), 6, 1)[{n}]": sum(lag**n * price.shift(lag) for lag in range(7)) for n in (0, 1)},
            "log(income)": np.log(economy["income"]),
            **{name: planted.cycle_degree_days(days) for name, days in table("degree_days").items()},
        }
    ).loc[homes.index]
    model = ARIMA(np.log(homes["sales"] / homes["customers"]), terms, order=(1, 0, 1), trend="n")
    direct = model.fit(method="innovations_mle", gls=True).params.rename({"ar.L1": "ar(1)", "ma.L1": "ma(1)"})
    found = dict(rows(example, f"select term, estimate from mart.coefficients where {HOMES}"))
    assert found == pytest.approx(direct.drop("sigma2").to_dict(), rel=5e-3)


def test_the_forecast_has_every_case_and_month_in_order(example):
    assert rows(example, "select count(*), min(month)::text, max(month)::text from mart.sales_forecast") == [
        (3 * 8 * 240, "2025-01-01", "2044-12-01")
    ]
    cases = (
        "pivot (select scenario, fuel, area, month, delivered from mart.sales_total) on scenario using max(delivered)"
    )
    assert value(example, f"select bool_and(low < base and base < high) from ({cases}) where year(month) > 2025")


def test_the_high_case_is_the_95th_percentile_of_a_random_walk(example):
    jobs = pd.read_csv(example / "simulated_economy.csv", parse_dates=["period"], index_col="period")["employment"]
    spread = np.log(jobs.resample("YS").mean()).diff().std()
    (base,), (high,), _ = rows(
        example,
        "select customers - 1 from mart.sales_forecast "
        "where area = 'System' and class = 'commercial' and month = '2044-12-01' order by scenario",
    )
    assert np.log(high / base) == pytest.approx(1.645 * spread * 20**0.5, rel=0.15)


def test_contributions_add_up_to_the_forecast(example):
    month = "month = '2026-02-01'"
    total = value(example, f"select sum(contribution) from mart.sales_contributions where {HOMES} and {month}")
    series = "scenario = 'base' and fuel = 'electric' and area = 'System' and class = 'residential'"
    use = f"select billed_before_conservation / customers from mart.sales_forecast where {series} and {month}"
    assert np.exp(total) == pytest.approx(value(example, use))


def test_normalised_history_loses_the_weather(example):
    spreads = """select stddev(billed_sales / customers), stddev(normalised_sales / customers) from mart.sales_history
        where fuel = 'gas' and class = 'residential' and month(month) = 1"""
    [(actual, normalised)] = rows(example, spreads)
    assert normalised < actual / 2


@pytest.mark.parametrize(
    ("table", "change", "message"),
    [
        ("mart.sales_total", "delivered + 1 as delivered", "classes of electric in North do not sum"),
        ("sales.adjustments", "if(area = 'North', 0, conservation) as conservation", "areas of electric residential"),
        ("sales.calendar_shares", "share * 0.999 as share", "do not conserve energy"),
    ],
)
def test_the_audits_catch_sums_that_are_off(example, tmp_path, table, change, message):
    shutil.copytree(example, tmp_path, dirs_exist_ok=True)
    with peakhouse.connect(tmp_path, read_only=False) as connection:
        connection.execute(f"create table changed as select * replace ({change}) from {table}").fetchall()
    write_files(tmp_path, {f"sql/{table.replace('.', '/')}.sql": "from changed"})
    with pytest.raises(PeakhouseError, match=message):
        peakhouse.build(tmp_path, select=["mart.sales_total", "mart.sales_forecast"])


def equation(formula, more=""):
    return f'[[sales_equation]]\nformula = "{formula}"\n{more}\n'


DRIVERS = '[[drivers]]\npath = "drivers.csv"\n'


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (DRIVERS + equation("sales ~ income"), "driver income stops in 2024-12, and the forecast runs to 2025-12"),
        (DRIVERS + equation("sales ~ incme"), "has no `incme`. The nearest is 'income'"),
        (equation("sales ~ hdd65"), "has no `hdd65`"),
        (equation("sales ~ trend", 'class = "home"'), "no class 'home' has sales. The nearest is 'homes'"),
        (equation("sales ~ month", 'sample = ["2023-06"]'), "7 usable months for 12 terms"),
        (equation("sales ~ trend", "coefficients.tren = 1"), "Did you mean 'trend'"),
        (equation("sales ~ lag(sales)"), "`sales` is forecast"),
        (equation("sales * 2 ~ trend"), "The left side must be"),
        ('[sales_forecast]\nareas = { A = ["B"], B = ["A"] }', "a part of itself"),
        ('[[sales]]\npath = "twice.csv"\nunit = "kWh"', "twice.csv, rows 2 and 3: both give the sales"),
        ('[[sales]]\npath = "twice.csv"\nfuel = "gas"', "twice.csv, row 2: sales have no unit"),
    ],
)
def test_a_bad_project_is_explained(tmp_path, settings, message):
    files = {"drivers": "year,income\n2020,1\n2022,3\n2024,4", "twice": "month,class,sales\n2020-01,a,1\n2020-01,a,2"}
    with pytest.raises(PeakhouseError, match=message):
        peakhouse.build(write_sales(tmp_path, TWO_YEARS + settings, **files), select="sales.regressions")


def test_doubtful_equations_and_thin_history_are_warned_of(tmp_path):
    months = pd.period_range("2021-01", "2023-12", freq="M")
    sales = "month,class,sales\n2023-12,O'Brien; --,5\n" + "".join(
        f"{month},homes,{100 - n + n % 2}\n{month},total,500\n" for n, month in enumerate(months)
    )
    settings = TWO_YEARS + DRIVERS + equation("sales ~ income + jobs", 'class = "homes"')
    result = peakhouse.build(
        write_sales(
            tmp_path, settings + "[sales_forecast]\ndraws = 0", sales, drivers="year,income,jobs\n2020,1,2\n2026,7,14"
        )
    )
    said = "\n".join(finding.message for finding in result.findings)
    for words in (
        "income has the wrong sign",
        "`jobs` is left out",
        "O'Brien; -- in System is not forecast",
        "classes of electric in System miss their total",
        "System has no degree days",
        "billing cycles are approximated",
    ):
        assert words in said


def test_flat_sales_stay_flat_by_the_day(tmp_path):
    peakhouse.build(write_sales(tmp_path, '[sales_forecast]\nbilling = "calendar"'), select="mart.sales_forecast")
    february = "select customers, billed_sales, delivered from mart.sales_forecast where month = '2040-02-01'"
    assert rows(tmp_path, february)[0] == pytest.approx((5, 290, 290))


def test_a_backtest_does_not_see_its_test_year(tmp_path):
    write_sales(tmp_path)
    table = pd.read_csv(tmp_path / "sales.csv")
    table.loc[24:, ["sales", "customers"]] *= 2
    table.to_csv(tmp_path / "sales.csv", index=False)
    backtest_project(tmp_path, years=[2023])
    scores = "select mape_pct, repeated_mape_pct, bias_pct from mart.backtest_sales_scores where target = 'sales'"
    assert rows(tmp_path, scores) == [pytest.approx((50, 50, -50))]
