/*
purpose: The season and the half of the year in which each month's readings are summed.
grain: month
was: stage.meter_periods
columns:
    month
    season
    half varchar: warm or cool.
*/
select
    month,
    season,
    half
from {{ ref('raw.end_use_months') }}
inner join {{ ref('core.seasons') }} using (month)
