/*
purpose: A month and its season. A season that crosses New Year belongs to the year in which it starts: January 2031
    is in winter 2030.
grain: month
columns:
    month
    season
    year_offset integer: Add it to a month's year for its season's year: -1 after New Year in such a season, else 0.
*/
with months as (
    select * from {{ ref('raw.seasons') }}
),

starts as (
    select
        months.season,
        months.month as first_month
    from months
    anti join months as before on months.season = before.season and months.month = before.month % 12 + 1
)

select
    months.month,
    months.season,
    case when months.month < starts.first_month then -1 else 0 end as year_offset
from months
left join starts on months.season = starts.season
