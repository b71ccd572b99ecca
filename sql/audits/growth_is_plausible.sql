/*
purpose: Series whose forecast runs on at a fitted growth that doubles or halves load within 20 years.
severity: warn
remedy: Growth seldom lasts so long. Under [forecast], let it fade with growth_half_life_years (at 5, it halves every
    five years), or enter growth_pct or the series' peak_mw.
*/
with steepest as (
    select
        series,
        arg_max(growth_pct, (abs(growth_pct), growth_pct)) as growth_pct
    from ({{ union_of('*.*forecast_trend', 'series, growth_pct, basis') }})
    where basis = 'fitted growth'
    group by series
)

select
    {{ opening_name() }} || ' is forecast at its fitted growth of ' || round(growth_pct, 1) || '% a year by at '
    || 'least one method, which multiplies load by ' || round(pow(1 + growth_pct / 100, 20), 2)
    || ' in 20 years.' as message
from steepest
where pow(1 + growth_pct / 100, 20) not between 0.5 and 2
