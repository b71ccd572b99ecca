/*
purpose: Each end use's annual energy and seasonal factors, from its chosen shape set.
grain: end_use, season
columns:
    end_use
    season
    seasonal_factor: The season's daily energy over the year's; null unless all 12 months are known.
    annual_kwh
    daily_kwh: A unit's mean energy in a day of the season's known months.
    shape_set
*/
select *
from {{ ref('mart.end_use_set_factor') }}
inner join {{ ref('enduse.chosen_sets') }} using (end_use, shape_set)
