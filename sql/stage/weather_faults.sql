/*
purpose: The one verdict on each faulty value of weather.
grain: series, variable, hour_start_utc
columns:
    series
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    day
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    original double: The value as read.
    replacement double: The value put in its place.
    from_hour_utc
    file_id
    file_row
    detail varchar: The finding in words.
*/
with temperatures as (
    select *, 'removed' as action, 1 as priority from {{ ref('stage.weather_bad_values') }}
    union all by name
    select *, 2 as priority from ({{ misplaced_hours('weather', 'station') }}) where rule <> 'misfit_day'
    union all by name
    select *, 'unit_flip' as rule, 'rescaled' as action, 3 as priority from {{ ref('stage.weather_rescaled') }}
    union all by name
    select
        series,
        hour_start_utc,
        if(hours <= 6, 'spike', 'level_shift') as rule,
        'removed' as action,
        'The temperature jumps away and back.' as detail,
        4 as priority
    from ({{ excursions('weather') }})
    where hours <= 3 or times_limit > 1.5
),

found as (
    select *, 'temp_c' as variable from temperatures
    {% call(name, least, most) for_each_element() %}
        union all by name
        select
            series,
            hour_start_utc,
            '{{ name }}' as variable,
            'impossible' as rule,
            'removed' as action,
            'No such value has been recorded on Earth.' as detail,
            4 as priority
        from {{ ref('stage.weather_grid') }}
        where {{ name }} not between {{ least }} and {{ most }}
    {% endcall %}
    union all by name
    -- What is measured with a temperature in the wrong unit or on the wrong day is suspect too.
    select series, hour_start_utc, rule, 'removed' as action, detail, priority, unnest(['dew_point_c', 'wet_bulb_c'])
        as variable
    from temperatures
    where priority in (2, 3)
)

select * from ({{ verdicts('weather', 'found') }})
