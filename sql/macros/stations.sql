{#
    The weighted mean of some columns over the stations of each series that has several.

    Where a station is missing, each of the others is first moved by its usual difference from the full mean, taken in
    the same `cell` (such as month and hour) at the times when the most stations report. So the loss of a cold station
    does not warm the series.
#}
{% macro station_blend(series_stations, readings, time, columns, cell) -%}
    with members as (
        select * from {{ series_stations }}
        qualify count(*) over (partition by series) > 1
    ),

    readings as not materialized (
        select members.series, members.weight, readings.*, {{ cell }} as cell
        from {{ readings }} as readings
        inner join members using (station)
    ),

    plain as materialized (
        select
            series,
            {{ time }},
            {% for column in columns %}
                count({{ column }}) as {{ column }}_count,
                {{ weather_sum('case when ' ~ column ~ ' is not null then weight end') }} as {{ column }}_weight,
                {{ weather_sum('weight * ' ~ column) }} / {{ column }}_weight as {{ column }}_plain,
            {% endfor %}
        from readings
        group by series, {{ time }}
    ),

    fullest as (
        select
            series,
            {% for column in columns %} max({{ column }}_count) as {{ column }}_most, {% endfor %}
        from plain
        group by series
    ),

    gaps as materialized (
        select *
        from plain
        inner join fullest using (series)
        where false {% for column in columns %} or {{ column }}_count between 1 and {{ column }}_most - 1 {% endfor %}
    ),

    differences as (
        select
            series,
            station,
            cell,
            {% for column in columns %}
                {{ weather_mean(
                    'case when ' ~ column ~ '_count = ' ~ column ~ '_most then '
                    ~ column ~ ' - ' ~ column ~ '_plain end'
                ) }} as {{ column }}_difference,
            {% endfor %}
        from readings
        inner join (from plain where series in (select series from gaps)) as plain using (series, {{ time }})
        inner join fullest using (series)
        group by series, station, cell
    ),

    offsets as (
        select
            series,
            station,
            cell,
            {% for column in columns %}
                coalesce(
                    {{ column }}_difference,
                    {{ weather_mean(column ~ '_difference', 'over (partition by series, station)') }},
                    0
                ) as {{ column }}_offset,
            {% endfor %}
        from differences
    ),

    corrections as (
        select
            series,
            {{ time }},
            {% for column in columns %}
                {{ weather_sum(
                    'case when ' ~ column ~ ' is not null and ' ~ column ~ '_count < ' ~ column ~ '_most then weight * '
                    ~ column ~ '_offset end'
                ) }} as {{ column }}_excess,
            {% endfor %}
        from readings
        inner join gaps using (series, {{ time }})
        inner join offsets using (series, station, cell)
        group by series, {{ time }}
    )

    select
        series,
        {{ time }},
        round(100 * coalesce({{ columns[0] }}_weight, 0), 6) as reporting_pct,
        {% for column in columns %}
            {{ column }}_plain - coalesce({{ column }}_excess / {{ column }}_weight, 0) as {{ column }},
        {% endfor %}
    from plain
    left join corrections using (series, {{ time }})
{%- endmacro %}

{# As an aggregate over the names that exist: the one most like a name that does not. #}
{% macro nearest_name(unknown, known) -%}
    first({{ known }} order by jaro_winkler_similarity(lower({{ known }}), lower({{ unknown }})) desc, {{ known }} asc)
{%- endmacro %}
