/*
purpose: Which slots each series can be forecast for. History that is only isolated weeks, or that is accepted
    with `partial_year`, serves just its own slots. Other history may lend a week to a slot up to 15 days off.
grain: series, slot
columns:
    series
    slot
    is_partial boolean: Whether the series is forecast only for the slots that it has.
    is_covered boolean: Whether the slot gets indices.
    days_to_history double: How far off the nearest slot with history is; 0 if it, or a fifth slot's fourth, has some.
*/
with weeks as (
    select * from {{ ref('shape.weeks') }}
),

histories as (
    select
        series,
        count(*) filter (is_complete) as complete_weeks,
        coalesce(sum(hours) filter (not is_complete), 0) as other_hours,
        bool_and(starts_span and ends_span) filter (is_kept and hours > 24) as is_isolated
    from weeks
    group by all
),

filled as (
    select distinct
        series,
        slot
    from weeks
    where is_kept and hours > 24
),

distances as (
    select
        histories.series,
        slots.slot,
        histories.complete_weeks > 0 as has_a_week,
        -- One week among fragments is a short history, not a sample of isolated weeks.
        coalesce(histories.is_isolated and (histories.complete_weeks > 1 or histories.other_hours = 0), false)
        or {{ setting('shape.partial_year') }} as is_partial,
        min(
            case
                when slots.slot % 5 = 0 and filled.slot = slots.slot - 1 then 0
                else {{ days_between_slots('slots.slot', 'filled.slot') }}
            end
        ) as days_to_history
    from histories
    cross join range(1, 61) as slots (slot)
    left join filled on histories.series = filled.series
    group by all
)

select
    series,
    slot,
    is_partial,
    days_to_history,
    coalesce(
        if(is_partial, has_a_week and days_to_history = 0, max(days_to_history) over (partition by series) <= 15), false
    ) as is_covered
from distances
