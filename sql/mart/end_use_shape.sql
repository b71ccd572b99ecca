/*
purpose: Each end use's daily shapes by season, from its chosen shape set.
grain: end_use, season, day_type, hour_ending
columns:
    end_use
    season
    day_type varchar: weekday, weekend or all.
    hour_ending tinyint: The hour of the day, 1 to 24.
    mean_kw
    share double: The hour's share of the day. A day's shares sum to 1.
    std_error_kw
    share_std_error double: The standard error of share, with the meter as the sampling unit.
    std_dev_kw
    minimum_kw
    maximum_kw
    meters
    days bigint: The complete meter-days.
    shape_set
*/
select
    *,
    period as season
from {{ ref('mart.end_use_set_shape') }}
inner join {{ ref('enduse.chosen_sets') }} using (end_use, shape_set)
where period in (select seasons.season from {{ ref('core.seasons') }} as seasons)
