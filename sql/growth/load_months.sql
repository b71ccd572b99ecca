/*
purpose: Each month of hourly load, as evidence of growth: its fitted hours, with installed solar added back. A month
    needs two thirds of its hours.
grain: series, year, month
joins: as_written
batches: core.load_hourly.series
columns:
    series
    year
    month
    mean_mw double: The mean load.
    mild_mw double: The same with the weather model's effect divided out; null where the month lacks weather.
    peak_mw
*/
{% set solar = ref('climate.past_solar') if has('climate.past_solar') else none %}
with loads as (
    select *
    from
        {{ gross_of_solar(ref('core.load_hourly'), solar) }}
    where is_fitted is not false and load_mw is not null and {{ in_batch('series') }}
),

{% if has('weather.response_history') %}
    model as (
        select * from {{ ref('weather.response_history') }}
        where {{ in_batch('series') }}
    ),
{% endif %}

hours as (
    {% if has('weather.response_history') %}
        select
            loads.series,
            loads.hour_start_local,
            loads.load_mw,
            loads.load_mw / nullif(1 + model.weather_share::double / nullif(model.calendar_index, 0), 0)
                as mild_load_mw
        from loads
        left join model on loads.series = model.series and loads.hour_start_utc = model.hour_start_utc
    {% else %}
        select
            *,
            null::double as mild_load_mw
        from loads
    {% endif %}
)

select
    series,
    year(hour_start_local) as year,
    month(hour_start_local) as month,
    {{ exact_mean('load_mw') }} as mean_mw,
    if(count(mild_load_mw) >= 20 * 24, {{ exact_mean('mild_load_mw') }}, null) as mild_mw,
    max(load_mw) as peak_mw
from hours
group by series, year, month
having count(*) >= 20 * 24 and mean_mw > 0
