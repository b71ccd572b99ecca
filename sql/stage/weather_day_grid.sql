/*
purpose: A daily high, low or mean for every day from its first value to its last, with the corrections entered under
    [clean]. A range holds for the days that it covers whole. At a station with hours too, only `accept` reaches days.
grain: series, variable, day
columns:
    series: The weather station.
    variable varchar: high_c, low_c or mean_c.
    day
    reading: The temperature, in Celsius.
    original double: The value as read, where an entered correction changed it.
    ruling
*/
with readings as (
    select
        station as series,
        day,
        unnest(['high_c', 'low_c', 'mean_c']) as variable,
        unnest([high_c, low_c, mean_c]) as given
    from {{ ref('stage.weather_day_readings') }}
),

days as (
    select
        series,
        variable,
        unnest(generate_series(min(day), max(day), interval 1 day))::date as day
    from readings
    where given is not null
    group by series, variable
),

grid as (
    select * from days
    left join readings using (series, variable, day)
)

{% if setting('clean.accept') or setting('clean.exclude') or setting('clean.correct') %}
    select
        grid.*,
        ranges.ruling,
        if(ranges.ruling = 'correct', coalesce(set_value, given * coalesce(factor, 1) + coalesce(addend, 0)), given)
            as reading,
        if(ranges.ruling = 'correct', given, null) as original
    from grid
    left join {{ ref('raw.clean_ranges') }} as ranges
        on ranges.source = 'weather' and ranges.series = grid.series
            and ranges.first_local <= grid.day and ranges.last_local >= grid.day + interval 23 hour
            {% if has('raw.weather') %}
                and (ranges.ruling = 'accept' or ranges.series not in (select station from {{ ref('raw.weather') }}))
            {% endif %}
    qualify row_number() over (
        partition by grid.series, variable, day
        order by ranges.ruling = 'exclude' desc, ranges.ruling = 'correct' desc, range_number desc
    ) = 1
{% else %}
    select
        *,
        given as reading,
        null as original,
        null as ruling
    from grid
{% endif %}
