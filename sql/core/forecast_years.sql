/*
purpose: The years to forecast: those entered, or else the 20 after the load, the sales or [[history]], or else
    the span of the entered peaks.
grain: year
columns:
    year
*/
{% set entered = setting('forecast.years') %}
with span as (
    {% if entered %}
        select
            {{ entered[0] }} as first_year,
            {{ entered[1] }} as last_year
    {% elif setting('as_of') %}
        select
            {{ setting('as_of').year + 1 }} as first_year,
            first_year + 19 as last_year
    {% elif has('core.history_readings') and not has('core.load_hourly') and not has('raw.sales') %}
        select
            max(year) + 1 as first_year,
            first_year + 19 as last_year
        from {{ ref('core.history_readings') }}
    {% elif has('raw.sales') and not has('core.load_hourly') %}
        select
            year(max(period)) + 1 as first_year,
            first_year + 19 as last_year
        from {{ ref('raw.sales') }}
        where sales is not null
    {% elif has('core.load_hourly') or not has('raw.peaks') %}
        select
            year({{ on_wall_clock('max(hour_start_utc)') }}) + 1 as first_year,
            first_year + 19 as last_year
        from {{ ref('core.load_hourly') }}
    {% else %}
        select
            min(year) as first_year,
            max(year) as last_year
        from {{ ref('raw.peaks') }}
    {% endif %}
)

select unnest(generate_series(first_year, last_year)) as year
from span
