/*
purpose: Runs of load in the wrong unit: a power of ten off the median day, which joins them to the hours beside them.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    replacement double: The value put in its place.
    detail varchar: The finding in words.
*/
with days as (
    select
        *,
        nullif(quantile_disc(greatest(highest, -lowest), 0.5) over (partition by series), 0) as usual,
        count(*) over (partition by series) as days,
        trunc(log10(nullif(abs(middle), 0) / usual) / 1.5).sign() as day_side
    from {{ ref('stage.load_profiles') }}
),

suspects as (
    select series, day from days where greatest(highest, -lowest) > 30 * usual or abs(lowest) < usual / 100
),

sided as (
    select
        *,
        day_side <> 0 and lag(day_side) over in_time = day_side and lead(day_side) over in_time = day_side as is_inside
    from days
    window in_time as (partition by series order by day)
),

hours as (
    select
        series,
        hour_start_utc,
        reading,
        usual,
        days,
        if(is_inside, day_side, trunc(log10(abs(reading) / usual) / 1.5).sign()) as side,
        if(hour_start_utc - lag(hour_start_utc) over in_time <= '2 hours', lag(reading) over in_time, null) as earlier,
        if(lead(hour_start_utc) over in_time - hour_start_utc <= '2 hours', lead(reading) over in_time, null) as later
    from {{ ref('stage.load_grid') }}
    semi join {{ with_next_days('suspects') }} using (series, day)
    inner join sided using (series, day)
    where reading <> 0
    window in_time as (partition by series order by hour_start_utc)
),

numbered as (
    select
        *,
        row_number() over (partition by series order by hour_start_utc)
        - row_number() over (partition by series, side order by hour_start_utc) as run
    from hours
),

runs as (
    select
        series,
        side,
        run,
        count(*) as hours,
        any_value(days) as days,
        median(abs(reading) / usual) as ratio,
        arg_min_null(abs(reading / earlier), hour_start_utc) as ratio_in,
        arg_max_null(abs(reading / later), hour_start_utc) as ratio_out
    from numbered
    where side <> 0
    group by series, side, run
    having count(distinct reading) >= 4
    -- A load that often falls so far, or rises so far, does so of itself.
    qualify count(*) over (partition by series, side) <= 3 + any_value(days) / 30
),

slips as (
    select *
    from runs
    cross join (values (1e-6), (1e-3), (1e2), (1e3), (1e6)) as powers (power)
    where
        greatest(abs(ln(ratio_in / power)), abs(ln(ratio_out / power))) < ln(1.35)
        or (power <> 1e2 and hours >= 20 and abs(ln(ratio / power)) < ln(4))
    qualify row_number() over (partition by series, side, run order by abs(ln(ratio / power))) = 1
)

select
    series,
    hour_start_utc,
    reading / power as replacement,
    printf('The readings are %g times those of most days, as if in another unit.', power::double) as detail
from numbered
inner join slips using (series, side, run)
