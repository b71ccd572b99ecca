/*
purpose: The evidence for each series' growth: each year's change on the year before, and its weight.
grain: series, year
published_as: mart.growth_evidence
columns:
    series
    year
    evidence varchar: What changed: load in mild weather, load, or the given energy or peaks.
    growth_pct: The change, without steps and recessions: the median over the year's months or seasons.
    set_aside_pct double: What was taken for a step, a recession or a recovery, and so not for growth.
    weight double: The year's share of the estimate.
*/
with years as (
    select
        series,
        unnest(years) as found
    from {{ ref('growth.fits') }}
)

select
    series,
    found['year'] as year,
    found['evidence'] as evidence,
    found['weight'] as weight,
    {{ rate_to_growth("found['change']") }} as growth_pct,
    {{ rate_to_growth("found['step']") }} as set_aside_pct
from years
