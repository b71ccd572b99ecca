/*
purpose: Each factor in each hour of the normal year. For the sun's place and the wall clock, the year is 2024.
grain: series, factor, month, standard_day, standard_hour
was: plan.layer_normal_year
columns:
    series
    factor varchar: The factor, as in layers.factors.
    month: The month, in local standard time.
    standard_day
    standard_hour
    factor_value double: Output for a MW of solar, kW a heated home, a vehicle's energy against that of a mild day, or
        1 on a day of demand response.
*/
{% set profiles = ref('raw.layer_profiles') if has('raw.layer_profiles') else none %}
{% set arrays %}
    select *, factor as array_name from {{ ref('layers.factors') }} where layer_kind = 'solar'
{% endset %}
{% set calendar %}
    select
        hour_start_standard,
        hour_start_standard - ahead as hour_start_utc,
        {{ on_wall_clock('hour_start_utc') }} as hour_start_local,
        hour_start_standard::date as day,
        month(day) as month,
        day(day) as standard_day,
        hour(hour_start_standard) as standard_hour
    from range(timestamp '2024-01-01', timestamp '2025-01-01', interval 1 hour) as listed (hour_start_standard)
    cross join (
        select arg_max(hour_start_standard - hour_start_utc, hour_start_utc) as ahead
        from {{ ref('core.calendar_hour') }}
    )
{% endset %}
{% set hours %}
    select series, calendar.*, {{ layer_readings(has('climate.normal_year')) }}
    from (select distinct series from {{ ref('layers.factors') }})
    cross join ({{ calendar }}) as calendar
    {% if has('climate.normal_year') %}
        left join {{ ref('climate.normal_year') }} using (series, month, standard_day, standard_hour)
    {% endif %}
{% endset %}
with factors as (
    select * from ({{ factors_by_temperature(ref('layers.factors'), hours, 'hour_start_utc', 'day') }})
    union all
    select * from ({{ array_output(hours, arrays, profiles, dated=false) }})
),

normal_hours as (
    {{ calendar }}
)

select * from factors
inner join normal_hours using (hour_start_utc)
