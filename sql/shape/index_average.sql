/*
purpose: The averaged indices for every cell that can be forecast. An empty fifth slot takes the fourth, and any
    other empty cell takes the nearest that has history.
grain: series, slot, hour_of_week
columns:
    series
    slot
    hour_of_week
    source_slot tinyint: The slot that the values come from.
    hours: The hours of history behind the cell.
    weekly_index
    weekly_sd double: The weekly index's standard deviation; null with one hour behind it.
    hourly_index
    hourly_sd double: The hourly index's.
    product_sd double: That of their product.
*/
with cells as (
    select * from {{ ref('shape.index_cells') }}
),

wanted as (
    select
        coverage.series,
        coverage.slot,
        week_hours.hour_of_week
    from {{ ref('shape.coverage') }} as coverage
    cross join range(168) as week_hours (hour_of_week)
    where coverage.is_covered
),

empty_cells as (
    select * from wanted
    anti join cells using (series, slot, hour_of_week)
),

-- The same hour of the week if any slot nearby has it, or else the same hour of the nearest day.
borrowed as (
    select
        cells.* replace (empty_cells.slot as slot, empty_cells.hour_of_week as hour_of_week),
        cells.slot as source_slot
    from empty_cells
    inner join cells on empty_cells.series = cells.series and empty_cells.hour_of_week % 24 = cells.hour_of_week % 24
    qualify row_number() over (
        partition by empty_cells.series, empty_cells.slot, empty_cells.hour_of_week
        order by
            {{ days_between_slots('empty_cells.slot', 'cells.slot') }} > 31,
            abs(empty_cells.hour_of_week - cells.hour_of_week),
            not (empty_cells.slot % 5 = 0 and cells.slot = empty_cells.slot - 1),
            {{ days_between_slots('empty_cells.slot', 'cells.slot') }},
            cells.slot
    ) = 1
)

select
    *,
    slot as source_slot
from cells
semi join wanted using (series, slot, hour_of_week)
union all by name
select * from borrowed
