/*
purpose: Every series has a positive forecast for every hour that its history covers.
remedy: If you replaced a table in the shape schema, give it a row for every series, slot and hour of the week.
    Otherwise set growth_pct or peak_mw under [forecast].
*/
with slot_hours as (
    select
        calendar.slot,
        count(*) as hours
    from {{ ref('shape.calendar') }} as calendar
    inner join {{ ref('core.calendar_hour') }} as hours on calendar.hour_start_utc = hours.hour_start_utc
    semi join {{ ref('core.forecast_years') }} as years on hours.year = years.year
    group by all
),

wanted as (
    select
        coverage.series,
        sum(slot_hours.hours) as hours
    from {{ ref('shape.coverage') }} as coverage
    inner join slot_hours on coverage.slot = slot_hours.slot
    where coverage.is_covered
    group by all
),

found as (
    select
        series,
        count(*) filter (load_mw > 0 and load_mw < 1e12) as hours
    from {{ ref('plan.decomposition_hours') }}
    group by all
)

select
    'The forecast of ' || {{ name_text('wanted.series') }} || ' has a usable load for ' || coalesce(found.hours, 0)
    || ' of ' || wanted.hours || ' hours.' as message,
    wanted.series as skippable
from wanted
left join found on wanted.series = found.series
where coalesce(found.hours, 0) < wanted.hours
