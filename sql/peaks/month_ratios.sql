/*
purpose: Each month's peak over its season's, in every complete season of the sample.
grain: series, season, season_year, month
columns:
    series
    season: summer or winter, as under [peak_seasons].
    season_year
    month
    ratio double: The month's peak over the season's.
    rank tinyint: Its rank in the season, from 1 for the highest. Of tied months, the earlier comes first.
*/
with seasons as (
    select
        *,
        count(*) over (partition by season) as season_months
    from {{ ref('raw.peak_seasons') }}
)

select
    series,
    season,
    year + year_offset as season_year,
    month,
    peak_mw / max(peak_mw) over own_season as ratio,
    row_number() over (own_season order by peak_mw desc, place asc) as rank
from {{ ref('peaks.months') }}
inner join seasons using (month)
where peak_mw > 0 and {{ is_in_span('season_year', 'monthly_peaks.years') }}
window own_season as (partition by series, season, season_year)
qualify count(*) over own_season = season_months
