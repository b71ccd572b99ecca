/*
purpose: The years in which hourly load can be tested: those with load of their own and a year of it before.
grain: year
columns:
    year
    is_default boolean: Whether it is tested unless others are named: a whole year, with two before it.
*/
with months as (
    select distinct
        series,
        date_trunc('month', hour_start_local) as first_day
    from {{ ref('core.load_hourly') }}
    where load_mw is not null
),

years as (
    select
        series,
        year(first_day) as year,
        count(*) as own_months,
        sum(own_months) over (partition by series order by year) - own_months as months_before,
        coalesce(lag(year) over (partition by series order by year) = year - 1, false) as follows_load
    from months
    group by series, year
)

select
    year,
    bool_or(own_months = 12 and months_before >= 24) as is_default
from years
where follows_load and months_before >= 12
group by year
