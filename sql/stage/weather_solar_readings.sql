/*
purpose: An hour's mean radiation, from a file whose values are for other spans of time than their rows' hours. Each
    counts by the minutes that it shares with the hour, which must be half covered. So a mean of the hour before 13:00
    serves 12:00, and instants at 12:00, 12:30 and 13:00 count for a quarter, a half and a quarter.
grain: station, hour_start_utc, file_id
columns:
    station
    hour_start_utc
    file_id
    total_solar_w_m2
    direct_solar_w_m2
*/
with files as (
    select
        file_id,
        solar_start_minutes,
        solar_minutes
    from {{ ref('raw.weather_files') }}
    where solar_minutes is not null
),

given as (
    select * from {{ ref('raw.weather') }}
    semi join files using (file_id)
),

{% for name in ('hourly', 'reported') %}
    {{ name }} as (
        {{ readings_in_utc(
            'given', ref('raw.weather_files'), ref('stage.weather_clock_conventions'),
            ref('stage.clock_days'), ref('stage.clock_changes'), ref('stage.reading_span'),
            key='station', values='temperature, total_solar, direct_solar', hourly=name == 'hourly'
        ) }}
    ),
{% endfor %}

placed as (
    select * from hourly
    union all
    select * from reported
),

spans as (
    select
        * exclude (hour_start_utc),
        instant + to_seconds(60 * solar_start_minutes) as start_utc,
        {{ snap_to_grid('start_utc - interval 30 minute', 'grid_minute') }} as first_hour_utc,
        least(solar_minutes, 60 - date_diff('second', first_hour_utc, start_utc) / 60) as first_minutes
    from placed
    inner join files using (file_id)
),

shares as (
    select
        *,
        first_hour_utc + to_hours(unnest([0, 1])) as hour_start_utc,
        unnest([first_minutes, solar_minutes - first_minutes]) as shared_minutes
    from spans
)

select
    station,
    hour_start_utc,
    {% for name in ('total_solar', 'direct_solar') %}
        sum(shared_minutes) filter ({{ name }} is not null) as {{ name }}_minutes,
        if({{ name }}_minutes >= 30, {{ exact_sum(name ~ ' * shared_minutes') }} / {{ name }}_minutes, null)
            as {{ name }}_w_m2,
    {% endfor %}
    file_id
from shares
where shared_minutes > 0
group by station, hour_start_utc, file_id
