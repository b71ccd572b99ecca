/*
purpose: The mean and standard deviation of the indices in each cell that has history. The default lets the slots
    on either side share in a cell, less the farther they are, so that one year's weather does not mark it.
grain: series, slot, hour_of_week
was: stage.shape_index_cells
columns:
    series
    slot
    hour_of_week
    hours: The hours of history behind the cell.
    weekly_index
    weekly_sd double: The weekly index's standard deviation; null with one hour behind it.
    hourly_index
    hourly_sd double: The hourly index's.
    product_sd double: That of their product.
*/
with neighbours as (
    select
        slots.slot,
        others.other_slot,
        1 - {{ days_between_slots('slots.slot', 'others.other_slot') }} / if({{ is_classic() }}, 0.1, 14) as share
    from range(1, 61) as slots (slot)
    cross join range(1, 61) as others (other_slot)
    where share > 0
),

pooled as (
    select
        sums.series,
        neighbours.slot,
        sums.hour_of_week,
        {% for index in ('weekly', 'hourly', 'product') %}
            {{ exact_sum('neighbours.share * sums.' ~ index ~ '_sum') }} as {{ index }}_sum,
            {{ exact_sum('neighbours.share * sums.' ~ index ~ '_squares') }} as {{ index }}_squares,
        {% endfor %}
        sum(sums.hours) as hours,
        {{ exact_sum('neighbours.share * sums.weights') }} as weights,
        {{ exact_sum('neighbours.share * neighbours.share * sums.squared_weights') }} as squared_weights
    from {{ ref('shape.index_sums') }} as sums
    inner join neighbours on sums.slot = neighbours.other_slot
    group by all
)

select
    series,
    slot,
    hour_of_week,
    hours,
    {% for index in ('weekly', 'hourly', 'product') %}
        case
            when hours > 1 and squared_weights < weights * weights then sqrt(
                greatest({{ index }}_squares / weights - pow({{ index }}_sum / weights, 2), 0)
                / (1 - squared_weights / (weights * weights))
            )
        end as {{ index }}_sd,
    {% endfor %}
    weekly_sum / weights as weekly_index,
    hourly_sum / weights as hourly_index
from pooled
