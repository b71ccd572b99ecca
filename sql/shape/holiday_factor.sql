/*
purpose: What each holiday does to each hour's load, for every holiday in the calendar. A holiday that was seen
    under three times is not believed to raise its day's energy, since a hot or cold day is the likelier cause.
grain: series, holiday, holiday_kind, hour_of_day
columns:
    series
    holiday
    holiday_kind
    hour_of_day
    holiday_factor double: Load against an ordinary day's.
    basis varchar: measured; related (the same holiday on another working day); typical (the median of other
        holidays on such days); or none (no effect).
    hours: The hours of history behind a measured factor.
*/
with history as (
    select * from {{ ref('shape.holiday_history') }}
),

holidays as (
    select distinct
        holiday,
        holiday_kind
    from {{ ref('shape.calendar') }}
    where holiday is not null
),

day_hours as (
    select unnest(range(24)) as hour_of_day
),

wanted as (
    select *
    from (select distinct series from {{ ref('shape.weeks') }})
    cross join holidays
    cross join day_hours
),

seen as (
    select
        series,
        holiday,
        holiday_kind,
        hour_of_day,
        count(*) as hours,
        {{ exact_sum('weight * ratio') }} / {{ exact_sum('weight') }} as ratio
    from history
    group by all
),

measured as (
    select
        *,
        {{ exact_mean('ratio', 'over same_day') }} as day_ratio,
        ratio / if(max(hours) over same_day < 3, greatest(day_ratio, 1), 1) as holiday_factor
    from seen
    window same_day as (partition by series, holiday, holiday_kind)
),

typical as (
    select
        series,
        hour_of_day,
        holiday_kind = 'weekend' as is_weekend,
        median(holiday_factor) as holiday_factor
    from measured
    group by all
)

select
    wanted.*,
    coalesce(measured.hours, 0) as hours,
    coalesce(measured.holiday_factor, related.holiday_factor, typical.holiday_factor, 1) as holiday_factor,
    case
        when measured.holiday_factor is not null then 'measured'
        when related.holiday_factor is not null then 'related'
        when typical.holiday_factor is not null then 'typical'
        else 'none'
    end as basis
from wanted
left join measured using (series, holiday, holiday_kind, hour_of_day)
left join measured as related
    on
        wanted.series = related.series
        and wanted.holiday = related.holiday
        and wanted.hour_of_day = related.hour_of_day
        and wanted.holiday_kind <> related.holiday_kind
        and 'weekend' not in (wanted.holiday_kind, related.holiday_kind)
left join typical
    on
        wanted.series = typical.series
        and wanted.hour_of_day = typical.hour_of_day
        and (wanted.holiday_kind = 'weekend') = typical.is_weekend
