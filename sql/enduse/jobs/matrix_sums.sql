/*
Weighted sums over a range of meters for each cell of each time-temperature matrix: for the year, and for its warm
and cool halves.
*/
with meter_cells as (
    select
        meter,
        end_use,
        hour_ending,
        index_f,
        coalesce(half, 'annual') as period,
        sum(hours)::bigint as hours,
        {{ exact_sum('kwh') }} as kwh,
        {{ exact_sum('kwh_squared') }} as kwh_squared
    from month_matrix
    inner join periods using (month)
    group by meter, end_use, hour_ending, index_f, rollup (half)
)

select
    shape_set,
    end_use,
    period,
    hour_ending,
    index_f,
    {{ meter_sums() }}
from meter_cells
inner join members using (meter)
group by shape_set, end_use, period, hour_ending, index_f
