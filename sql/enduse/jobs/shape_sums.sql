/*
Weighted sums over a range of meters for each daily load shape: by month, season and year, and by day type. The mean,
its spread and its standard error follow from them. They are those of the macro `meter_sums`, and three with the
whole day's energy for the error of an hour's share. Only the products need each meter's own total for a period.
*/
{% set shape = 'shape_set, end_use, period, day_type' %}
{% macro period_and_day_type() -%}
    coalesce(month::varchar, season, 'annual') as period,
    case is_weekend when true then 'weekend' when false then 'weekday' else 'all' end as day_type
{%- endmacro %}
with meter_shapes as (
    select
        meter,
        end_use,
        {{ period_and_day_type() }},
        sum(hours)::bigint as hours,
        {{ exact_sum('day_kwh') }} as day_kwh,
        {{ each_hour(exact_sum('kwh[#]')) }} as kwh
    from month_shapes
    inner join periods using (month)
    group by meter, end_use, rollup (season, month), rollup (is_weekend)
),

day_sums as (
    select
        row_number() over () as shape_id,
        {{ shape }},
        count(*) as meters,
        sum(hours)::bigint as hours,
        {{ exact_sum('weight * hours') }} as w_hours,
        {{ exact_sum('weight * hours * weight * hours') }} as ww_hours_hours,
        {{ exact_sum('weight * day_kwh') }} as w_day,
        {{ exact_sum('weight * day_kwh * weight * day_kwh') }} as ww_day_day
    from meter_shapes
    inner join members using (meter)
    group by {{ shape }}
),

meter_hours as (
    select
        shape_id,
        weight,
        meter_shapes.hours,
        day_kwh,
        unnest(range(1, 25)::tinyint[]) as hour_ending,
        unnest(kwh) as kwh
    from meter_shapes
    inner join members using (meter)
    inner join day_sums using ({{ shape }})
),

products as (
    select
        shape_id,
        hour_ending,
        {{ exact_sum('weight * kwh * weight * hours') }} as ww_kwh_hours,
        {{ exact_sum('weight * kwh * weight * kwh') }} as ww_kwh_kwh,
        {{ exact_sum('weight * kwh * weight * day_kwh') }} as ww_kwh_day
    from meter_hours
    group by shape_id, hour_ending
),

meter_month_hours as (
    select
        * exclude (kwh, kwh_squared, minimum_kw, maximum_kw),
        unnest(range(1, 25)::tinyint[]) as hour_ending,
        unnest(kwh) as kwh,
        unnest(kwh_squared) as kwh_squared,
        unnest(minimum_kw) as minimum_kw,
        unnest(maximum_kw) as maximum_kw
    from month_shapes
    inner join members using (meter)
),

month_hours as (
    select
        shape_set,
        end_use,
        month,
        is_weekend,
        hour_ending,
        {{ exact_sum('weight * kwh') }} as w_kwh,
        {{ exact_sum('weight * kwh_squared') }} as w_kwh_squared,
        min(minimum_kw) as minimum_kw,
        max(maximum_kw) as maximum_kw
    from meter_month_hours
    group by all
),

hour_sums as (
    select
        shape_set,
        end_use,
        {{ period_and_day_type() }},
        hour_ending,
        {{ exact_sum('w_kwh') }} as w_kwh,
        {{ exact_sum('w_kwh_squared') }} as w_kwh_squared,
        min(minimum_kw) as minimum_kw,
        max(maximum_kw) as maximum_kw
    from month_hours
    inner join periods using (month)
    group by shape_set, end_use, hour_ending, rollup (season, month), rollup (is_weekend)
)

select * exclude (shape_id)
from day_sums
inner join hour_sums using ({{ shape }})
inner join products using (shape_id, hour_ending)
