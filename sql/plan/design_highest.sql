/*
purpose: An area's design peak for one period, before conservation. A season or year takes the highest of its own design
    and its months' designs, but an entered temperature applies only to its own period. A season needs all its months in
    the forecast.
grain: scenario, fuel, area, period, year, basis, return_years
was: peaks.design_highest
columns:
    scenario
    fuel
    area
    period varchar: 01 to 12, a season's name, or annual.
    year: The year in which the period starts.
    basis varchar: normal, one_in_n, record or typed (an entered temperature).
    return_years integer: For one_in_n, N.
    design_period varchar: The period whose design temperature gives the peak.
    tail varchar: cold or hot.
    month date: The first day of the month that it comes in.
    peak double: The peak, before conservation.
*/
with predictions as (
    select * rename (period as design_period) from {{ ref('plan.design_predictions') }}
    where not is_coincident and peak is not null
),

span as (
    select
        min(year(month)) as first_year,
        max(year(month)) as last_year
    from predictions
),

periods as (
    select
        *,
        min(year_offset) over (partition by period) as least_offset
    from {{ periods_of(ref('core.seasons')) }}
),

candidates as (
    select
        predictions.*,
        periods.period,
        year(predictions.month) + periods.year_offset as year
    from predictions
    inner join periods on month(predictions.month) = periods.month
    cross join span
    where
        (design_period = periods.period or (design_period = printf('%02d', periods.month) and basis <> 'typed'))
        and year between span.first_year and span.last_year + periods.least_offset
)

select * from candidates
window alike as (partition by scenario, fuel, area, period, year, basis, return_years)
qualify
    bool_or(design_period = period) over alike
    and row_number() over (alike order by peak desc, month asc, design_period asc, tail asc) = 1
