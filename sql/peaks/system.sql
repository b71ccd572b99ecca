/*
purpose: The system that class peaks and entered past peaks are for. One row.
columns:
    series: The system's name.
    area: The area whose sales give class energy; null if none does.
*/
{{ need(has('raw.past_peaks'), 'a [[class_energy]] source, or [class_peaks] beside [[sales]]') }}
{% set area = setting('class_peaks.sales_area') %}
with areas as (
    {% if has('sales.series') and (area or not setting('class_energy')) %}
        select
            area,
            parent,
            class
        from {{ ref('sales.series') }}
        where fuel = 'electric'
    {% else %}
        {{ no_rows({'area': 'varchar', 'parent': 'varchar', 'class': 'varchar'}) }}
    {% endif %}
),

top_areas as (
    select area from areas
    where parent is null
),

classes as (
    select class from areas
    {% if has('raw.class_energy') %}
        union
        select class from {{ ref('raw.class_energy') }}
    {% endif %}
),

only_ones as (
    select
        (select if(min(area) = max(area), min(area), null) from top_areas) as top_area,
        {% if has('core.load_hourly') %}
            (select if(min(series) = max(series), min(series), null) from {{ ref('core.load_hourly') }}) as load_series
        {% else %}
            null::varchar as load_series
        {% endif %}
),

named as (
    select
        top_area,
        coalesce(
            {{ setting('class_peaks.series') }},
            if(lower(load_series) in (select lower(class) from classes), null, load_series),
            {{ area }}, top_area, 'System'
        ) as series
    from only_ones
)

select
    series,
    coalesce({{ area }}, if(series in (select area from areas), series, top_area)) as area
from named
