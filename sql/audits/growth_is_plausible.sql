/*
purpose: Series whose forecast runs on at a fitted growth that doubles or halves load within 20 years.
severity: warn
remedy: Growth seldom lasts so long. Under [forecast], let it fade sooner with growth_half_life_years (at 5, it halves
    every five years), or enter growth_pct or the series' peak_mw.
*/
{{ need(has('plan.decomposition_trend') or has('plan.history_forecast'), 'a [[load]] or [[history]] source') }}
with fitted as (
    {{ no_rows({'series': 'varchar', 'growth_pct': 'double'}) }}
    {% if has('plan.decomposition_trend') %}
        union all
        select
            series,
            growth_pct
        from ({{ union_of('*.*forecast_trend', 'series, growth_pct, basis') }})
        where basis in ('fitted growth', 'damped growth')
    {% endif %}
    {% if has('plan.history_forecast') %}
        union all
        select
            series,
            growth_pct
        from {{ ref('growth.estimates') }}
        semi join {{ ref('plan.history_forecast') }} using (series)
        where not exists (
            select 1 from {{ ref('plan.entered') }} as entered
            where entered.scenario = '[forecast]' and coalesce(entered.series = estimates.series, true)
        )
    {% endif %}
),

steepest as (
    select
        series,
        arg_max(growth_pct, (abs(growth_pct), growth_pct)) as first_pct,
        pow(1 + first_pct / 100, {{ damped_years('series', '20') }}) as factor
    from fitted
    group by series
)

select
    {{ opening_name() }} || ' is forecast at its fitted growth of ' || round(first_pct, 1) || '% a year by at '
    || 'least one method, which multiplies load by ' || round(factor, 2) || ' in 20 years.' as message
from steepest
where factor not between 0.5 and 2
