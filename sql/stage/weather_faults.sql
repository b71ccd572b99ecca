/*
purpose: A faulty weather value, with the rule that found it and the action taken. Values measured with a copied or
    misdated dry bulb are removed or moved with it.
grain: series, variable, hour_start_utc
columns:
    series
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    day
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read.
    replacement double: The value used instead.
    from_hour_utc
    file_id
    file_row
    detail varchar: A description of the finding.
*/
with grid as not materialized (
    select * from {{ ref('stage.weather_grid') }}
),

temperatures as (
    select
        *,
        1 as priority
    from {{ ref('stage.weather_findings') }}
),

elements as (
    select
        *,
        unnest([{% call(name, least, most) for_each_element(',') %}'{{ name }}'{% endcall %}]) as variable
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
    left join grid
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
    inner join grid using (series, hour_start_utc)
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

select * from ({{ one_verdict('weather', 'found', 'grid') }})
