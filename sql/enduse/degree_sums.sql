/*
purpose: Each day's cooling degree sum and heating degree days. A day may lack three hours at most.
grain: station, follows, day
columns:
    station
    follows
    day
    degrees_f double: Cooling: the sum over 24 hours of the index's excess over the base. Heating: the base's excess
        over half way from low to high.
    yesterday_f double: The same for the day before.
    day_before_f double: The same for the day before that.
    mean_index_f double: The mean of the day's hourly indexes.
*/
with hours as (
    select
        station,
        day,
        count(cooling_index_f) as cooling_hours,
        24 * {{ exact_mean(cooling_degrees('cooling_index_f', setting('end_use.cooling_base_f'))) }} as cooling_f,
        {{ exact_mean('cooling_index_f') }} as cooling_mean_f,
        {{ exact_mean('heating_index_f') }} as heating_mean_f
    from {{ ref('enduse.weather_hours') }}
    group by station, day
),

days as (
    select
        station,
        'cooling' as follows,
        day,
        cooling_f as degrees_f,
        cooling_mean_f as mean_index_f
    from hours
    where cooling_hours >= 21
    union all
    select
        station,
        'heating' as follows,
        day,
        {{ heating_degrees('coalesce((high_f + low_f) / 2, mean_f)', setting('end_use.heating_base_f')) }} as degrees_f,
        heating_mean_f as mean_index_f
    from hours
    inner join {{ ref('core.weather_daily') }} using (station, day)
)

select
    days.*,
    yesterday.degrees_f as yesterday_f,
    day_before.degrees_f as day_before_f
from days
{% for name in ('yesterday', 'day_before') %}
    left join days as {{ name }}
        on
            days.station = {{ name }}.station
            and days.follows = {{ name }}.follows
            and days.day = {{ name }}.day + {{ loop.index }}
{% endfor %}
