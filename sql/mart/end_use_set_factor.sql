/*
purpose: Seasonal factors for every shape set.
grain: shape_set, end_use, season
columns:
    shape_set
    end_use
    season
    seasonal_factor: The season's daily energy over the year's; null unless all 12 months are known.
    annual_kwh
    daily_kwh: A unit's mean energy in a day of the season's known months.
*/
with seasons as (
    select
        shape_set,
        end_use,
        season,
        annual_kwh,
        {{ exact_sum('mean_kwh') }} / sum({{ common_days('month') }}) as daily_kwh
    from {{ ref('mart.end_use_monthly_energy') }}
    inner join {{ ref('core.seasons') }} using (month)
    group by all
)

select
    *,
    daily_kwh * 365 / nullif(annual_kwh, 0) as seasonal_factor
from seasons
