/*
purpose: Series and groups with no peak distribution, for want of a year of weather.
severity: warn
remedy: A weather year is a calendar year that lacks at most 36 days. All a group's members need the weather model.
    Add hourly weather, or widen `weather_years` under [risk]. simulate.weather_years lists what each year lacks.
*/
with drawn as (
    select * from {{ ref('simulate.weather_years') }}
    where is_drawn
)

select {{ opening_name() }} || ' has no peak distribution: it has no whole weather year.' as message
from {{ ref('weather.response_fit') }}
anti join drawn using (series)
{% if has('raw.groups') %}
    union all
    select distinct 'The group ' || group_name || ' has no peak distribution: no year serves every member.' as message
    from {{ ref('raw.groups') }}
    where exists (select 1 from drawn) and group_name not in (
        select members.group_name
        from (
            select
                *,
                count(*) over (partition by group_name) as group_size
            from {{ ref('raw.groups') }}
        ) as members
        inner join drawn using (series)
        group by members.group_name, members.group_size, drawn.weather_year
        having count(*) = members.group_size
    )
{% endif %}
