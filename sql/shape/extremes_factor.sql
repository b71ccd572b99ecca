/*
purpose: The stretch that gives the averaged shape history's peaks and lows back. It keeps the order of the hours.
    It is weakened where history's scatter is hour-to-hour noise and not spells of weather.
grain: series, slot, hour_of_week
columns:
    series
    slot
    hour_of_week
    extremes_factor double: What the cell's index is multiplied by.
*/
with cells as (
    select
        *,
        weekly_index * hourly_index as composite_index
    from {{ ref('shape.index_average') }}
),

-- Full strength once half of the variance lasts a day or more.
strengths as (
    select
        series,
        least(
            coalesce(
                2 * {{ exact_sum('pow(weekly_sd / weekly_index, 2)') }}
                / nullif({{ exact_sum('pow(product_sd / composite_index, 2)') }}, 0),
                0
            ),
            1
        ) as strength
    from cells
    group by all
),

knots as (
    select
        series,
        composite_index,
        median(detrended) as detrended
    from {{ ref('shape.duration_match') }}
    group by all
),

segments as (
    select
        series,
        composite_index as low_index,
        detrended as low_detrended,
        lead(composite_index) over rising as high_index,
        lead(detrended) over rising as high_detrended,
        row_number() over rising = 1 as is_lowest
    from knots
    window rising as (partition by series order by composite_index)
),

-- Beyond the end knots, which a fifth slot can be, the end's own ratio holds.
stretched as (
    select
        cells.series,
        cells.slot,
        cells.hour_of_week,
        if(
            segments.high_index is null or cells.composite_index < segments.low_index,
            segments.low_detrended / segments.low_index,
            (
                segments.low_detrended + (segments.high_detrended - segments.low_detrended)
                * (cells.composite_index - segments.low_index) / (segments.high_index - segments.low_index)
            ) / cells.composite_index
        ) as full_factor
    from cells
    inner join segments on cells.series = segments.series
    where
        (cells.composite_index >= segments.low_index or segments.is_lowest)
        and (cells.composite_index < segments.high_index or segments.high_index is null)
)

select
    stretched.series,
    stretched.slot,
    stretched.hour_of_week,
    1 + strengths.strength * (stretched.full_factor - 1) as extremes_factor
from stretched
inner join strengths on stretched.series = strengths.series
