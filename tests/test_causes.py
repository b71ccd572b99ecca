"""Why a forecast moved, on two forecasts made by hand.

A has history to 2024, and forecasts 1,200 MWh of gross load a year. Its 10 cars a year each add 12 MWh.
"""

import pytest

from peakhouse.archive.snapshot import JOBS
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.engine.saved_files import FORMAT
from peakhouse.engine.warehouse import open_memory
from peakhouse.sqltext import run

SIDE = """
    create table {side} as from saved.figures;
    insert into {side} by name
    select 'base' as scenario, 'electric' as fuel, false as is_group, 'North' as series, 'normal' as basis,
        'MWh' as unit, *
    from (values
        ('plan', 'energy', 'gross', '', {gross}), ('plan', 'energy', 'layer', 'cars', {cars}),
        ('plan', 'energy', 'total', '', {gross} + {cars}),
        ('sales', 'delivered', 'class', 'homes', 600), ('sales', 'delivered', 'total', '', 1200)
    ) as years (method, measure, component, part, value), (select 2030 as year, 'annual' as period)
    union all by name
    select 'base' as scenario, 'plan' as method, false as is_group, 'North' as series, 'energy' as measure,
        'total' as component, 110 as value, [make_date(2025, n, 1)] as months, printf('%02d', n) as period
    from range(1, 13) as months (n) where '{side}' = 'a';
    create table {side}_levels as
    select source, 'North' as name, month::date as month, if(year(month) = 2025, {level}, 100) as normal_mwh,
        normal_mwh + 7 as actual_mwh
    from range(date '2024-01-01', date '{until}-01-01', interval 1 month) as months (month),
        (values ('load'), ('sales')) as sources (source);
    create table {side}_sources as
    select 'base' as scenario, 'North' as series, 'energy' as measure, 'North' as area, true as follows_sales,
        {is_fixed} as is_fixed, '{entered}' as entered, '{method}' as method, '{fits}' as fits where {has_basis};
    create table {side}_driver_terms as
    select 'North' as area, 'homes' as class, 's' as subject, 'log(jobs)' as term, 0.5 as log_slope, year,
        ln({rebased} * if(year = 2030, {jobs}, 1)) as value
    from range(2024, 2031) as years (year);
    create table {side}_layer_amounts as
    select 'base' as scenario, 'North' as series, 'cars' as layer, year, 10 * (year - 2024) as amount,
        10 * ({until} - 2025) as embedded_amount
    from range({until}, 2031) as years (year) where {cars} <> 0;
"""
A = {
    **{"gross": 1200, "cars": 720, "level": 110, "until": 2025, "jobs": 1, "rebased": 1},
    **{"is_fixed": False, "entered": "", "method": "", "fits": "", "has_basis": True},
}
LATER = {"until": 2026, "fits": "new", "gross": 1320, "cars": 600}
ROLLED = {"rolled cars": 120}


@pytest.fixture(scope="module")
def database():
    with open_memory() as connection:
        FORMAT.migrate(connection)
        yield connection, BuiltSql(connection)


@pytest.mark.parametrize(
    ("b", "edited", "expected"),
    [
        (LATER, [], ROLLED),
        (LATER | {"cars": 660}, ["cars"], ROLLED | {"layer cars": 60}),
        (LATER | {"cars": 0}, ["cars"], ROLLED | {"layer cars": -600}),
        # The new year came 10% above its forecast.
        (LATER | {"level": 121, "gross": 1450}, [], ROLLED | {"new actuals": 120, "re-estimation": 10}),
        # 21% more jobs raise half of the sales by 10%, whatever the base of their index.
        ({"jobs": 1.21, "rebased": 3, "gross": 1265, "fits": "new"}, [], {"new drivers": 60, "re-estimation": 5}),
        ({"jobs": 1.21, "gross": 1261}, [], {"new drivers": 61}),
        ({"jobs": 1.21, "gross": 1500, "entered": "x", "is_fixed": True}, [], {"entered targets": 300}),
        ({"gross": 1250, "method": "other"}, [], {"choice of method": 50}),
        ({"gross": 1250}, [], {"other settings": 50}),
        ({"gross": 1250, "has_basis": False}, [], {"gross load, whose basis was not saved": 50}),
    ],
)
def test_causes(database, b, edited, expected):
    connection, templates = database
    run(connection, "begin")
    try:
        run(connection, SIDE.format(side="a", **A) + SIDE.format(side="b", **A | b))
        run(connection, f"set variable edited_layers = {edited}::varchar[]")
        run(connection, f"create table changes as {templates.file(JOBS / 'changes.sql')}")
        named = "trim(if(is_rolled, 'rolled', cause) || ' ' || part)"
        found = run(connection, f"select {named}, change from ({templates.file(JOBS / 'causes.sql')})")
    finally:
        run(connection, "rollback")
    assert dict(found) == pytest.approx(expected)
