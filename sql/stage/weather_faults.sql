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
    select
        *,
        1 as priority
    from {{ ref('stage.weather_findings') }}
),

elements as (
    select
        *,
        unnest({{ element_names() }}) as variable
    from temperatures
),

-- What was measured with a copied or misdated temperature shares its fate.
carried as (
    select
        hours.* exclude (action, replacement),
        {{ value_of('weather', 'grid') }} as moved,
        moved as replacement,
        if(hours.action = 'moved' and moved is not null, 'moved', 'removed') as action
    from elements as hours
    left join {{ ref('stage.weather_grid') }} as grid
        on hours.series = grid.series and hours.from_hour_utc = grid.hour_start_utc
    where hours.rule like '%day' and hours.action <> 'flagged'
),

-- A dew point or wet bulb is converted with the dry bulb if that puts it nearer below it.
converted as (
    select
        hours.* exclude (replacement),
        {{ value_of('weather', 'grid') }} as given,
        {{ unflipped('given', 'hours.replacement < grid.reading') }} as replacement,
        median(hours.replacement - given) over slip as depression,
        median(
            hours.replacement - {{ unflipped('given', 'hours.replacement < grid.reading') }}
        ) over slip as new_depression
    from elements as hours
    inner join {{ ref('stage.weather_grid') }} as grid using (series, hour_start_utc)
    where hours.action = 'rescaled' and variable in ('dew_point_c', 'wet_bulb_c')
    window slip as (partition by series, variable, detail)
    qualify new_depression > -1 and (depression < -1 or new_depression < depression)
),

found as (
    select
        *,
        'temp_c' as variable
    from temperatures
    union all by name
    select * exclude (moved) from carried
    union all by name
    select * exclude (given, depression, new_depression) from converted
    union all by name
    select
        bad.*,
        'removed' as action,
        6 + list_position(['impossible', 'stuck', 'spike', 'above_dry_bulb'], bad.rule) as priority
    from {{ ref('stage.weather_bad_elements') }} as bad
    left join temperatures using (series, hour_start_utc)
    where bad.rule <> 'above_dry_bulb' or coalesce(temperatures.action, 'flagged') = 'flagged'
)

select * from ({{ verdicts('weather', 'found') }})
