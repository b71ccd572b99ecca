/*
purpose: An hour in a run of load that is in the wrong unit, such as kW among MW. The run is a power of ten away from
    the median day, or from the hours on either side.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    replacement double: The value used instead.
    detail varchar: A description of the finding.
*/
{% set side %}
    case when size > 30 * usual then 2 when size > 2.5 * usual then 1 when size < usual / 30 then -2 else 0 end
{% endset %}
with grid as not materialized (
    select * from {{ ref('stage.load_grid') }}
),

extremes as (
    select
        series,
        day,
        max(abs(reading)) as size,
        min(abs(reading)) as smallest
    from grid
    where reading <> 0
    group by all
),

usual_days as (
    select
        series,
        quantile_disc(size, 0.5) as usual,
        count(*) as days
    from extremes
    group by series
),

suspects as (
    select
        *,
        {{ side }} as day_side,
        lead(day) over in_time - lag(day) over in_time = 2
        and lag(day_side) over in_time = day_side and lead(day_side) over in_time = day_side as is_inside
    from extremes
    inner join usual_days using (series)
    where size > 5 * usual or smallest < usual / 100
    window in_time as (partition by series order by day)
),

suspect_days as (
    select * exclude (size, usual, days) from suspects
),

hours as (
    select
        series,
        hour_start_utc,
        reading,
        usual,
        days,
        abs(reading) as size,
        if(is_inside and day_side <> 0, day_side, {{ side }}) as side,
        if(hour_start_utc - lag(hour_start_utc) over in_time <= '2 hours', lag(reading) over in_time, null) as earlier,
        if(lead(hour_start_utc) over in_time - hour_start_utc <= '2 hours', lead(reading) over in_time, null) as later
    from grid
    semi join {{ with_next_days('suspects') }} using (series, day)
    inner join usual_days using (series)
    left join suspect_days using (series, day)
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
        count(distinct reading) >= 4 as is_varied,
        bool_or({{ is_sentinel('reading') }}) as has_code,
        median(size / usual) as ratio,
        arg_min_null(abs(reading / earlier), hour_start_utc) as ratio_in,
        arg_max_null(abs(reading / later), hour_start_utc) as ratio_out
    from numbered
    where side <> 0
    group by series, side, run
    -- A load that often falls so far, or rises so far, does so of itself.
    qualify count(*) filter (is_varied) over (partition by series, side) <= 3 + any_value(days) / 30
),

powers as (
    select unnest([1e-6, 1e-3, 1e1, 1e2, 1e3, 1e6]) as power
),

slips as (
    select *
    from runs
    cross join powers
    where
        case
            -- So few readings must fit closely, or they are better interpolated.
            when not is_varied then power >= 1e3 and not has_code and abs(ln(ratio_in * ratio_out / power ** 2)) < 0.1
            when power = 1e1
                then
                    greatest(abs(ln(ratio_in / power)), abs(ln(ratio_out / power))) < ln(1.25)
                    and (hours >= 20 or ratio_in + ratio_out is not null)
            else
                greatest(abs(ln(ratio_in / power)), abs(ln(ratio_out / power))) < ln(1.35)
                or (power <> 1e2 and hours >= 20 and abs(ln(ratio / power)) < ln(4))
        end
    qualify row_number() over (partition by series, side, run order by abs(ln(ratio / power))) = 1
)

select
    series,
    hour_start_utc,
    reading / power as replacement,
    printf('The readings are %g times those of most days, as if in another unit.', power::double) as detail
from numbered
inner join slips using (series, side, run)
