/*
purpose: An hour in a run of 20 or more whose {each} readings equal those of another date, value for value. The copy
    is taken to be the run that joins the hours on either side less smoothly.
grain: series, hour_start_utc
for_each: load, weather
columns:
    series: The {load series|weather station}.
    hour_start_utc
    day
    action varchar: removed for the copy, and flagged for an original that could be the copy.
    detail varchar: A description of the finding.
*/
{% set cost = 'least(coalesce(miss / scale / seam_spread, 1) ** 2, if(is_end, 1e4, 40))' %}
with days as not materialized (
    select * from {{ ref('stage.{each}_days') }}
),

limits as (
    select * from {{ ref('stage.{each}_limits') }}
),

-- Any such run holds a whole morning or afternoon. Clock changes disturb the first hours of a day.
halves as (
    select
        series,
        day,
        unnest([hash(readings[4:12]), hash(readings[13:24])]) as signature
    from days
    where hours >= 20 and repeats <= 16
),

repeated as (
    select
        series,
        signature
    from halves
    group by all
    having count(*) between 2 and 32
),

twins as (
    select * from halves
    semi join repeated using (series, signature)
),

-- A series made of a few standard days, or of coarse readings, has no copies to speak of.
varied as (
    select series
    from twins
    inner join limits using (series)
    group by series, limits.days
    having count(distinct day) <= greatest(least(4, limits.days - 1), limits.days / 4)
),

near as (
    select distinct
        series,
        (late.day - early.day)::integer as days_apart,
        early.day + unnest([-1, 0, 1]) as day
    from twins as early
    inner join twins as late using (series, signature)
    semi join varied using (series)
    where late.day > early.day
),

hours as (
    select
        near.series,
        days_apart,
        early.scale,
        near.day + to_hours(unnest(range(24))) as hour_start_local,
        unnest(early.readings) as reading,
        unnest(late.readings) = reading as is_same,
        early.hours <> 24 or late.hours <> 24 as is_uneven
    from near
    inner join days as early on near.series = early.series and near.day = early.day
    inner join days as late on near.series = late.series and near.day + days_apart = late.day
),

same_hours as (
    select
        *,
        {{ run_of('series, days_apart', 'hour_start_local') }} as run
    from hours
    where is_same is not false or (is_uneven and hour(hour_start_local) < 3)
),

runs as materialized (
    select
        series,
        days_apart,
        max(scale) as scale,
        min(hour_start_local) filter (is_same) as first_local,
        max(hour_start_local) filter (is_same) + interval 1 hour as until_local
    from same_hours
    group by series, days_apart, run
    having count(*) filter (is_same) >= 20 and count(distinct reading) >= 5
),

both_twins as (
    select unnest([0, 1]) as twin
),

-- Each end of each twin is measured as midnights are, and so is the same hour of the days around it. So is the
-- first dawn of a load, which tells its weekday.
seams as (
    select
        runs.series,
        days_apart,
        first_local,
        twin,
        edges.edge,
        others.days_away,
        edge in (first_local, until_local) as is_end,
        {{ exact_sum('weights.weight * readings[hour(edge + to_hours(place)) + 1]') }} as seam
    from runs
    cross join both_twins
    cross join
        unnest([
            first_local, until_local,
            {{ "date_trunc('day', first_local + interval 19 hour) + interval 6 hour" if each == 'load' else '' }}
        ]) as edges (edge)
    cross join unnest([0, -14, -7, -3, -2, 2, 3, 7, 14]) as others (days_away)
    cross join (values (-2, 0.5), (-1, -1.5), (0, 1.5), (1, -0.5)) as weights (place, weight)
    inner join days
        on runs.series = days.series and (edge + to_hours(place))::date + twin * days_apart + days_away = days.day
    where is_end or days_away % 7 = 0
    group by all
    having count(readings[hour(edge + to_hours(place)) + 1]) = 4
),

misses as (
    select
        series,
        days_apart,
        first_local,
        twin,
        is_end,
        (max(seam) filter (days_away = 0) - median(seam) filter (days_away <> 0)) / if(is_end, 1, 2) as miss
    from seams
    group by series, days_apart, first_local, twin, edge, is_end
),

-- The copy is the twin that meets its neighbours worse, and the later one if that is close.
judged as (
    select
        series,
        days_apart,
        first_local,
        until_local,
        coalesce({{ exact_sum('(1 - 2 * twin) * ' ~ cost) }}, 0) as earlier_is_worse,
        abs(earlier_is_worse) < greatest(9, {{ exact_sum(cost) }} / 2) as is_close
    from runs
    left join misses using (series, days_apart, first_local)
    inner join limits using (series)
    group by series, days_apart, first_local, until_local
),

verdicts as (
    select
        series,
        unnest(range(first_local, until_local, interval 1 hour)) + to_days(twin * days_apart) as moment,
        if((twin = 0) = (earlier_is_worse > 2), 'removed', 'flagged') as action,
        'The readings equal those from ' || (first_local::date + (1 - twin) * days_apart) || ', value for value.'
        || if(is_close, ' Either could be the copy.', '') as detail
    from judged
    cross join both_twins
    where action = 'removed' or is_close
)

select
    grid.series,
    hour_start_utc,
    day,
    action,
    detail
from verdicts
inner join {{ ref('stage.{each}_grid') }} as grid
    on verdicts.series = grid.series and moment::date = grid.day and hour(moment) = grid.hour_of_day
qualify row_number() over (partition by grid.series, hour_start_utc order by action desc, detail asc) = 1
