/*
purpose: The hours of every shape that a scenario can have. A load is at least a milliwatt, so that it can be scaled.
grain: shape, series, hour_start_utc
kind: view
columns:
    shape
    series
    hour_start_utc
    hour_start_local
    load_mw
*/
{% set columns = 'series, hour_start_utc, hour_start_local, load_mw' %}
with hours as (
    select
        method as shape,
        {{ columns }}
    from {{ ref('plan.decomposition_hourly_forecast') }}
    {% for shape, table in (('weather', 'response'), ('profile', 'profile')) %}
        {% if (shape == 'weather' or is_picked_shape(shape)) and has('weather.' ~ table ~ '_hourly_forecast') %}
            union all
            select
                method as shape,
                {{ columns }}
            from {{ ref('weather.' ~ table ~ '_hourly_forecast') }}
        {% endif %}
    {% endfor %}
    {% if is_picked_shape('end uses') and has('enduse.total_hourly') %}
        union all
        select
            shape,
            {{ columns }}
        from {{ ref('enduse.total_hourly') }}
        cross join (
            select distinct
                shape,
                series
            from {{ ref('plan.picks') }}
            where shape = 'end uses'
        )
    {% endif %}
)

select * replace (case when load_mw < 1e-9 then 1e-9 else load_mw end as load_mw)
from hours
