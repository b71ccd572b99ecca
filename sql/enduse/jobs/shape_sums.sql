/*
Sums over a range of meters for each daily shape: by month, season and year, and by day type.
*/
with meter_cells as (
    select
        meter,
        end_use,
        hour_ending,
        coalesce(month::varchar, season, 'annual') as period,
        case is_weekend when true then 'weekend' when false then 'weekday' else 'all' end as day_type,
        sum(hours)::bigint as hours,
        {% for name in ('kwh', 'kwh_squared', 'day_kwh') %}
            {{ exact_sum(name) }} as {{ name }},
        {% endfor %}
        min(minimum_kw) as minimum_kw,
        max(maximum_kw) as maximum_kw
    from month_shapes
    inner join periods using (month)
    group by meter, end_use, hour_ending, rollup (season, month), rollup (is_weekend)
)

select
    shape_set,
    end_use,
    period,
    day_type,
    hour_ending,
    {{ meter_sums() }},
    {{ exact_sum('weight * day_kwh') }} as w_day,
    {{ exact_sum('weight * kwh * weight * day_kwh') }} as ww_kwh_day,
    {{ exact_sum('weight * day_kwh * weight * day_kwh') }} as ww_day_day,
    min(minimum_kw) as minimum_kw,
    max(maximum_kw) as maximum_kw
from meter_cells
inner join members using (meter)
group by shape_set, end_use, period, day_type, hour_ending
