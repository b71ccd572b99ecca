/*
purpose: The smoothed time-temperature matrices: the fitted surface at every hour and whole degree of its range, of
    its measured cells and of the weather.
grain: shape_set, end_use, hour_ending, index_f
published_as: mart.end_use_smooth_matrix
columns:
    shape_set
    end_use
    hour_ending tinyint: The hour of the day, 1 to 24.
    index_f
    mean_kw
    follows
    weather_index
*/
with fits as (
    select * from {{ ref('enduse.matrix_fit') }}
),

{% if has('enduse.weather_hours') %}
    weather_range as (
        select
            [min(cooling_index_f), max(cooling_index_f)] as cooling_ends,
            [min(heating_index_f), max(heating_index_f)] as heating_ends
        from {{ ref('enduse.weather_hours') }}
    ),
{% endif %}

seen as (
    select
        shape_set,
        end_use,
        unnest([origin_f, origin_f + span_f]) as index_f
    from fits
    union all
    select
        shape_set,
        end_use,
        index_f
    from {{ ref('enduse.end_use_matrix') }}
    {% if has('enduse.weather_hours') %}
        union all
        select
            shape_set,
            end_use,
            unnest(if(follows = 'cooling', cooling_ends, heating_ends)) as index_f
        from fits
        cross join weather_range
    {% endif %}
),

degrees as (
    select
        shape_set,
        end_use,
        unnest(generate_series(round(min(index_f))::integer, round(max(index_f))::integer)) as index_f
    from seen
    group by shape_set, end_use
),

day_hours as (
    select unnest(range(1, 25)) as hour_ending
),

cells as (
    select
        *,
        greatest((index_f - origin_f) / span_f, 0) as rescaled,
        parameters[2] + parameters[3] * sin(2 * pi() * (hour_ending + parameters[4]) / 24) as beta,
        parameters[5] + parameters[6] * sin(2 * pi() * (hour_ending + parameters[7]) / 24)
        + parameters[8] * sin(2 * pi() * (hour_ending + parameters[9]) / 12) as alpha
    from fits
    inner join degrees using (shape_set, end_use)
    cross join day_hours
)

select
    *,
    parameters[1] * (1 - exp(-power(rescaled / beta, alpha))) as mean_kw
from cells
