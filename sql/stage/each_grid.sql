/*
purpose: One {each} reading for every hour from a {series'|station's} first value to its last, with the corrections
    entered under [clean]. Of several readings for an hour, a value is preferred to a blank, then the later file, then
    the later row.
grain: series, hour_start_utc
joins: as_written
batches: raw.{each}.{series|station}
for_each: load, weather
columns:
    series: The {load series|weather station}.
    hour_start_utc
    day
    hour_of_day
    reading
    original double: The value as read, where a clock change or an entered correction changed it.
    quality
    ruling
    losers
    file_id
    file_row
    {|temp_f}
    {|dew_point_c}
    {|wet_bulb_c}
    {|humidity_pct}
    {|wind_m_s}
    {|total_solar_w_m2}
    {|direct_solar_w_m2}
*/
{% set carried = ['file_id', 'file_row'] + ([] if each == 'load' else [
    'temp_f', 'dew_point_c', 'wet_bulb_c', 'humidity_pct', 'wind_m_s', 'total_solar_w_m2', 'direct_solar_w_m2',
]) %}
with readings as materialized (
    select
        {{ 'series' if each == 'load' else 'station as series' }},
        hour_start_utc,
        hour_start_utc::date as utc_day,
        {{ main_variable(each) }} as reading,
        {{ 'original_mw' if each == 'load' else 'null::double' }} as original,
        quality,
        {{ carried | join(', ') }}
    from {{ ref('stage.{each}_readings') }}
    where {{ in_batch('series' if each == 'load' else 'station') }}
),

-- A day with one value for each hour passes straight through. Only the others are sorted out.
days as materialized (
    select
        series,
        utc_day,
        count(*) = 24 and bit_or(if(reading is null, 0, 1 << hour(hour_start_utc))) = 16777215 as is_even,
        min(if(reading is null, null, hour_start_utc)) as first_utc,
        max(if(reading is null, null, hour_start_utc)) as last_utc
    from readings
    group by series, utc_day
),

records as (
    select
        series,
        min(first_utc) as first_utc,
        max(last_utc) as last_utc
    from days
    group by series
),

record_days as (
    select
        *,
        unnest(generate_series(first_utc::date, last_utc::date, interval 1 day))::date as utc_day
    from records
),

even_days as (
    select * from days
    where is_even
),

mixed_days as not materialized (
    select * from days
    where not is_even
),

uneven_days as (
    select *
    from record_days
    anti join even_days using (series, utc_day)
),

winners as (
    select
        *,
        list({ 'file_id': file_id, 'file_row': file_row, 'reading': reading })
            over (precedence rows between 1 following and unbounded following) as losers
    from readings
    semi join mixed_days using (series, utc_day)
    window precedence as (partition by series, hour_start_utc order by reading is null asc, file_id desc, file_row desc)
    qualify row_number() over precedence = 1
),

uneven_hours as (
    select
        *,
        utc_day + to_minutes(60 * unnest(range(24)) + minute(first_utc)) as hour_start_utc
    from uneven_days
),

hours as (
    select * exclude (utc_day)
    from readings
    anti join mixed_days using (series, utc_day)
    union all by name
    select
        series,
        hour_start_utc,
        if(reading is null, 'missing', quality) as quality,
        winners.* exclude (series, hour_start_utc, utc_day, quality)
    from uneven_hours
    left join winners using (series, hour_start_utc)
    where hour_start_utc between first_utc and last_utc
),

grid as (
    select
        *,
        hour_start_local::date as day,
        hour(hour_start_local) as hour_of_day
    from hours
    left join {{ ref('stage.clock_hours') }} using (hour_start_utc)
),

{% if setting('clean.accept') or setting('clean.exclude') or setting('clean.correct') %}
    -- The ranges entered under [clean]. An entered value counts as accepted.
    ruled as (
        select grid.hour_start_utc, grid.series, ranges.* exclude (series)
        from grid
        inner join {{ ref('raw.clean_ranges') }} as ranges
            on ranges.source = '{each}' and coalesce(ranges.series, grid.series) = grid.series
                and grid.hour_start_local between ranges.first_local and ranges.last_local
    ),

    rulings as (
        select series, hour_start_utc, if(set_value is null, ruling, 'accept') as ruling
        from ruled
        qualify row_number() over (
            partition by series, hour_start_utc
            order by ruled.ruling = 'exclude' desc, ruled.ruling = 'accept' desc, range_number desc
        ) = 1
    ),

    corrections as (
        select *, hour_start_utc - to_hours(coalesce(shift_hours, 0)) as from_hour_utc
        from ruled
        where ruling = 'correct'
        qualify row_number() over (partition by series, hour_start_utc order by range_number desc) = 1
    ),

    corrected as (
        select
            own.* exclude (reading, original, quality, {{ carried | join(', ') }}),
            coalesce(set_value, given.reading * coalesce(factor, 1) + coalesce(addend, 0)) as reading,
            coalesce(own.original, own.reading) as original,
            if(coalesce(set_value, given.reading) is null, 'missing', 'corrected') as quality,
            given.{{ carried | join(', given.') }}
        from grid as own
        inner join corrections using (series, hour_start_utc)
        left join grid as given on own.series = given.series and corrections.from_hour_utc = given.hour_start_utc
        union all by name
        select * from grid anti join corrections using (series, hour_start_utc)
    ),

    final as (
        select * from corrected left join rulings using (series, hour_start_utc)
    )
{% else %}
    final as (
        select
            *,
            null as ruling
        from grid
    )
{% endif %}

select * from final
