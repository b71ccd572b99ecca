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
with found_temperatures as (
    select
        * exclude (day, hour_of_day),
        1 as priority
    from {{ ref('stage.weather_bad_values') }}
    union all by name
    select
        * exclude (day),
        'copied_day' as rule,
        2 as priority
    from {{ ref('stage.weather_copies') }}
    union all by name
    select
        *,
        3 as priority
    from ({{ misplaced_hours('weather') }})
    union all by name
    select
        *,
        'unit_flip' as rule,
        'rescaled' as action,
        5 as priority
    from {{ ref('stage.weather_rescaled') }}
    union all by name
    -- Fronts and mountain winds can bring a true jump each way.
    select
        series,
        hour_start_utc,
        if(hours <= 6, 'spike', 'level_shift') as rule,
        if(hours <= 3 or times_limit > if(hours <= 6, 1.5, 2), 'removed', 'flagged') as action,
        'The temperature jumps away and back.' as detail,
        4 as priority
    from ({{ excursions('weather', most_days=7) }})
),

temperatures as (
    select * from found_temperatures
    qualify row_number() over (partition by series, hour_start_utc order by action = 'flagged', priority) = 1
),

-- What was measured with a copied or misdated temperature shares its fate.
carried as (
    select
        hours.* exclude (action, replacement),
        {{ value_of('weather', 'grid') }} as replacement,
        if(hours.action = 'moved' and {{ value_of('weather', 'grid') }} is not null, 'moved', 'removed') as action
    from (select *, unnest({{ element_names() }}) as variable from temperatures) as hours -- noqa: LT09
    left join {{ ref('stage.weather_grid') }} as grid
        on hours.series = grid.series and hours.from_hour_utc = grid.hour_start_utc
    where hours.rule like '%day' and hours.action <> 'flagged'
),

-- A dew point or wet bulb is converted with the dry bulb if that puts it nearer below it.
converted as (
    select
        hours.* exclude (replacement),
        {{ value_of('weather', 'grid') }} as given,
        if(hours.replacement < grid.reading, (given - 32) / 1.8, given * 1.8 + 32) as replacement,
        median(hours.replacement - given) over slip as depression,
        median(
            hours.replacement - if(hours.replacement < grid.reading, (given - 32) / 1.8, given * 1.8 + 32)
        ) over slip as new_depression
    from (select *, unnest(['dew_point_c', 'wet_bulb_c']) as variable from temperatures) as hours -- noqa: LT09
    inner join {{ ref('stage.weather_grid') }} as grid using (series, hour_start_utc)
    where hours.action = 'rescaled'
    window slip as (partition by series, variable, detail)
    qualify new_depression > -1 and (depression < -1 or new_depression < depression)
),

found as (
    select
        *,
        'temp_c' as variable
    from temperatures
    union all by name
    select * from carried
    union all by name
    select * exclude (given, depression, new_depression) from converted
    union all by name
    select
        elements.*,
        'removed' as action,
        6 + list_position(['impossible', 'stuck', 'spike', 'above_dry_bulb'], elements.rule) as priority
    from {{ ref('stage.weather_bad_elements') }} as elements
    left join temperatures using (series, hour_start_utc)
    where elements.rule <> 'above_dry_bulb' or coalesce(temperatures.action, 'flagged') = 'flagged'
)

select * from ({{ verdicts('weather', 'found') }})
