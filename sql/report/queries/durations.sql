/*
purpose: The load that is passed in each half percent of the hours, in the last year of history and in the first
    and last of the forecast.
*/
with past as not materialized (
    {{ past_load(ref('core.load_hourly'), has('raw.groups') and ref('raw.groups')) }}
),

last_year as (
    {{ last_past_year('past') }}
),

{% if has('mart.annual_forecast') and has('mart.hourly_forecast') %}
    future as not materialized (
        {{ future_load(
            ref('mart.hourly_forecast'), ref('mart.annual_forecast'), has('raw.groups') and ref('raw.groups'),
            ['min', 'max']
        ) }}
    ),
{% endif %}

hours as (
    select
        series,
        null::varchar as scenario,
        year,
        load_mw
    from last_year
    {% if has('mart.annual_forecast') and has('mart.hourly_forecast') %}
        union all
        select
            series,
            scenario,
            year(hour_start_local) as year,
            load_mw
        from future
    {% endif %}
)

select
    series,
    year,
    scenario,
    count(*) as hours,
    quantile_cont(load_mw, list_transform(range(201), lambda step: 1 - step / 200)) as load_mw
from hours
group by all
order by all
