/*
Sums over a range of meters for each daily shape: by month, season and year, and by day type.
*/
with meter_shapes as (
    select
        meter,
        end_use,
        coalesce(month::varchar, season, 'annual') as period,
        case is_weekend when true then 'weekend' when false then 'weekday' else 'all' end as day_type,
        sum(hours)::bigint as hours,
        {{ exact_sum('day_kwh') }} as day_kwh,
        {{ each_hour(exact_sum('kwh[#]')) }} as totals,
        {{ each_hour(exact_sum('kwh_squared[#]')) }} as squares,
        {{ each_hour('min(minimum_kw[#])') }} as minima,
        {{ each_hour('max(maximum_kw[#])') }} as maxima
    from month_shapes
    inner join periods using (month)
    group by meter, end_use, rollup (season, month), rollup (is_weekend)
),

meter_cells as (
    select
        shape_set,
        end_use,
        period,
        day_type,
        weight,
        hours,
        day_kwh,
        unnest(range(1, 25)::tinyint[]) as hour_ending,
        unnest(totals) as kwh,
        unnest(squares) as kwh_squared,
        unnest(minima) as minimum_kw,
        unnest(maxima) as maximum_kw
    from meter_shapes
    inner join members using (meter)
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
group by shape_set, end_use, period, day_type, hour_ending
