/*
purpose: The draws of each forecast year. A draw keeps its weather year, level and errors in every year. Its shift
    moves so that its weather stays on the same days of the week, which keeps percentiles steady from year to year.
grain: year, draw
was: risk.draws
columns:
    year
    draw integer: The draw, from 1.
    weather_year
    shift_days
    level_deviate double: How many standard deviations its level lies above the trend.
    seed integer: With the draw's number, this determines its errors.
    draw_count integer: The number of draws in a year.
*/
{% set most = setting('risk.shift_days') %}
with draws as (
    select * from {{ step(
        'draw_inputs.deviates',
        {'weather_years': 'select distinct weather_year from ' ~ ref('simulate.weather_years') ~ ' where is_drawn'},
        shifts=2 * most + 1,
        least_draws=setting('risk.least_draws'),
        seed=setting('risk.seed')
    ) }}
),

weather_years as (
    select distinct weather_year from draws
),

shifts as (
    select
        *,
        dayofweek(make_date(weather_year, 1, 1) + shift_days::integer) as weather_weekday,
        row_number() over (
            partition by year, weather_year
            order by (weather_weekday - dayofweek(make_date(year, 1, 1)) + 7) % 7, shift_days
        ) - 1 as shift_place
    from {{ ref('core.forecast_years') }}
    cross join weather_years
    cross join generate_series(-{{ most }}, {{ most }}) as listed (shift_days)
)

select
    *,
    {{ setting('risk.seed') }} as seed,
    count(*) over (partition by year) as draw_count
from draws
inner join shifts using (weather_year)
where shifts.shift_place = draws.place % {{ 2 * most + 1 }}
