/*
purpose: The record of each series by month, season and year, from what was given and from hourly load, each kept apart.
    A season or year that was not given is made from its months, if it has them all.
grain: series, source, year, period
columns:
    series
    source varchar: given, or hourly load.
    year: The year in which the period starts.
    period varchar: 01 to 12, a season's name, or annual.
    first_day date: The period's first day.
    last_day date: Its last day.
    energy_mwh
    peak_mw
*/
{{ need(has('growth.given') or has('growth.load_months'), 'a [[load]] or [[history]] source') }}
with stated as (
    {{ no_rows({'source': 'varchar'}) }}
    {% if has('growth.given') %}
        union all by name
        select
            *,
            'given' as source
        from {{ ref('growth.given') }}
    {% endif %}
    {% if has('growth.load_months') %}
        union all by name
        select
            *,
            'hourly load' as source,
            printf('%02d', month) as period,
            mean_mw * 24 * day(last_day(make_date(year, month, 1))) as energy_mwh
        from {{ ref('growth.load_months') }}
    {% endif %}
),

periods as (
    select * from {{ ref('core.periods') }}
),

summed as (
    select
        stated.series,
        stated.source,
        periods.period,
        stated.year - (try_cast(stated.period as integer) < periods.first_month)::integer as year,
        if(count(stated.energy_mwh) = max(periods.months), {{ exact_sum('stated.energy_mwh') }}, null) as energy_mwh,
        if(count(stated.peak_mw) = max(periods.months), max(stated.peak_mw), null) as peak_mw
    from stated
    inner join periods on (try_cast(stated.period as integer) - periods.first_month + 12) % 12 < periods.months
    group by all
),

joined as (
    select
        series,
        source,
        year,
        period,
        coalesce(stated.energy_mwh, summed.energy_mwh) as energy_mwh,
        coalesce(stated.peak_mw, summed.peak_mw) as peak_mw
    from stated
    full join summed using (series, source, year, period)
)

select
    joined.*,
    make_date(joined.year, periods.first_month, 1) as first_day,
    (first_day + to_months(periods.months))::date - 1 as last_day
from joined
inner join periods on joined.period = periods.period
where coalesce(joined.energy_mwh, joined.peak_mw) > 0
