/*
purpose: The targets in the plan's files, one to a row. A row that names no scenario is for base, and one that names no
    series is for the only one.
grain: file_id, file_row, quantity
kind: view
columns:
    file_id
    path
    file_row
    quantity
    scenario
    series: The series; null if the row names none, and there are several.
    year: The year in which the period starts.
    period varchar: 01 to 12, Q1 to Q4, a season's name, or annual.
    target_value
*/
with targets as (
    select
        *,
        unnest(['energy', 'peak']) as quantity,
        unnest([energy_mwh, peak_mw]) as target_value
    from {{ ref('raw.plan_target_files') }}
)

select
    targets.* replace (
        coalesce(nullif(targets.scenario, ''), 'base') as scenario,
        coalesce(
            nullif(targets.series, ''),
            (
                select min(fits.series) from {{ ref('shape.trend_summary') }} as fits
                having count(*) = 1
            )
        ) as series,
        case targets.period_months
            when 1 then strftime(targets.period, '%m')
            when 3 then 'Q' || quarter(targets.period)
            else coalesce(nullif(targets.season, ''), 'annual')
        end as period
    ),
    year(targets.period) as year
from targets
where targets.target_value is not null
