/*
purpose: Series whose plan starts at over twice their last measured peak, or under half of it.
severity: warn
remedy: Unless so large a change is meant, check the unit of the load, and that entered figures are in MW and MWh and
    are for this series.
*/
with measured as (
    select
        series,
        max(year) as year,
        max(peak_mw) as peak_mw
    from (
        select * from {{ ref('mart.annual_history') }}
        qualify year >= max(year) over (partition by series) - 1
    )
    group by series
    having sum(hours) >= 8600
)

select
    {{ opening_name() }} || ' peaked at ' || {{ amount_text('measured.peak_mw') }} || ' MW lately, but its plan starts '
    || 'at ' || {{ amount_text('planned.peak_mw') }} || ' MW in ' || planned.year || '.' as message
from {{ ref('mart.annual_forecast') }} as planned
inner join measured using (series)
where planned.scenario = 'base' and planned.method = 'plan' and planned.year <= measured.year + 3
qualify
    planned.year = min(planned.year) over (partition by series)
    and planned.peak_mw not between measured.peak_mw / 2 and measured.peak_mw * 2
