/*
purpose: The periods of a year: each month, each season and the whole.
grain: period
columns:
    period varchar: 01 to 12, a season's name, or annual.
    first_month tinyint: The month in which it starts.
    months tinyint: Its length in months.
*/
with members as (
    select
        month,
        unnest([printf('%02d', month), season, 'annual']) as period,
        unnest([month, month - 12 * year_offset, month]) as month_number
    from {{ ref('core.seasons') }}
)

select
    period,
    min(month_number) as first_month,
    count(*) as months
from members
group by period
