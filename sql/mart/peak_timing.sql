/*
purpose: The chance that the year's peak falls in each month and hour of the day. Those with no chance are left out.
grain: scenario, is_group, series, year, month, hour_of_day
scenarios: apart
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    month
    hour_of_day
    chance_pct
*/
with peaks as (
    select
        scenario,
        is_group,
        series,
        year,
        draw,
        arg_min(peak_hour_local, {{ then_by_month('-peak_mw') }}) as peak_hour_local
    from {{ ref('risk.draw_months') }}
    where month_number <= 12
    group by all
),

counts as (
    select
        scenario,
        is_group,
        series,
        year,
        month(peak_hour_local) as month,
        hour(peak_hour_local) as hour_of_day,
        count(*) as draws
    from peaks
    group by all
)

select
    *,
    100 * draws / sum(draws) over (partition by scenario, is_group, series, year) as chance_pct
from counts
