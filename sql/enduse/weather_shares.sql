/*
purpose: The share of a cooling or heating unit's annual energy in one hour of a past day's weather. The day's share is
    its weighted degree sum / the long-run yearly sum, and the smoothed matrix spreads that over its hours.
grain: end_use, dwelling, day, hour_ending
columns:
    end_use
    dwelling
    day: The day of the weather.
    hour_ending tinyint: The hour of the day, 1 to 24.
    year_share double: The hour's energy over the annual energy.
*/
{% set is_fitted = setting('end_use.cooling_weights') == 'fit' %}
{% set entered = [0.6, 0.3, 0.1] if is_fitted else setting('end_use.cooling_weights') %}
with stock as (
    select * from {{ ref('enduse.stock') }}
    where shape_basis = 'weather'
),

fitted as (
    {% if is_fitted and has('enduse.end_use_day_weights') %}
        select
            end_use,
            list(weight order by days_before) as fitted_weights
        from {{ ref('enduse.end_use_day_weights') }}
        group by end_use
    {% else %}
        {{ no_rows({'end_use': 'varchar', 'fitted_weights': 'double[]'}) }}
    {% endif %}
),

used_days as (
    select day from {{ ref('enduse.weather_year') }}
    union
    select day from {{ ref('enduse.peak_days') }}
),

days as (
    select
        *,
        if(follows = 'cooling', coalesce(fitted_weights, {{ entered }}), [1, 0, 0]) as weights,
        -- Before the record begins, the weather is taken to have been the same.
        (
            weights[1] * degrees_f + weights[2] * coalesce(yesterday_f, degrees_f)
            + weights[3] * coalesce(day_before_f, yesterday_f, degrees_f)
        ) / yearly_degrees_f as day_share
    from stock
    inner join {{ ref('enduse.degree_sums') }} using (station, follows)
    inner join {{ ref('enduse.yearly_degrees') }} using (station, follows)
    inner join used_days using (day)
    left join fitted using (end_use)
),

day_hours as (
    select unnest(range(1, 25)) as hour_ending
),

hours as (
    select
        *,
        round(coalesce(if(follows = 'cooling', cooling_index_f, heating_index_f), mean_index_f)) as index_f
    from days
    cross join day_hours
    left join {{ ref('enduse.weather_hours') }} using (station, day, hour_ending)
)

select
    end_use,
    dwelling,
    day,
    hour_ending,
    day_share * coalesce(
        mean_kw / nullif({{ exact_sum('mean_kw', 'over (partition by end_use, dwelling, day)') }}, 0), 1 / 24
    ) as year_share
from hours
inner join {{ ref('enduse.end_use_smooth_matrix') }} using (shape_set, end_use, hour_ending, index_f)
