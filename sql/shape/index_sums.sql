/*
purpose: Weighted sums of the indices in each cell, from which means and deviations follow. Holidays are left out.
grain: series, slot, hour_of_week
batches: shape.trend.series
was: stage.shape_index_sums
columns:
    series
    slot
    hour_of_week
    hours
    weights double: The sum of the weights.
    squared_weights double: The sum of their squares.
    weekly_sum double: The weighted sum of the weekly index.
    weekly_squares double: The weighted sum of its square.
    hourly_sum double: The weighted sum of the hourly index.
    hourly_squares double: The weighted sum of its square.
    product_sum double: The weighted sum of their product.
    product_squares double: The weighted sum of its square.
*/
with hours as (
    select
        hours.series,
        weeks.slot,
        hours.hour_of_week,
        weeks.weight,
        hours.weekly_index as weekly,
        hours.detrended / hours.weekly_index as hourly,
        hours.detrended as product
    from {{ ref('shape.decomposition') }} as hours
    inner join {{ ref('shape.weeks') }} as weeks on hours.series = weeks.series and hours.week_start = weeks.week_start
    where hours.weekly_index is not null and weeks.weight > 0
)

select
    series,
    slot,
    hour_of_week,
    {% for index in ('weekly', 'hourly', 'product') %}
        {{ exact_sum('weight * ' ~ index) }} as {{ index }}_sum,
        {{ exact_sum('weight * ' ~ index ~ ' * ' ~ index) }} as {{ index }}_squares,
    {% endfor %}
    count(*) as hours,
    {{ exact_sum('weight') }} as weights,
    {{ exact_sum('weight * weight') }} as squared_weights
from hours
group by all
