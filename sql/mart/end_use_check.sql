/*
purpose: The model's sum of end uses against measured whole-house load, for a mean home in the model's first year. It
    has rows where both are known.
grain: season, hour_ending
columns:
    season
    hour_ending tinyint: The hour of the day, 1 to 24.
    whole_house_kw double: The mean of the whole-house meters.
    std_error_kw: Its standard error.
    end_uses_kw double: The sum of the end uses over the number of homes.
    unexplained_kw double: The first less the second: unmetered uses, and the model's error.
    unexplained_pct double: The same as a share of whole-house load.
*/
{% set whole_house = setting('end_use.whole_house') %}
with meters as (
    select distinct meter from {{ ref('enduse.meter_totals') }}
    where end_use <> {{ whole_house }}
),

metered_homes as (
    select {{ exact_sum('coalesce(weight, 1)') }} as homes
    from meters
    left join {{ ref('enduse.meter_roster') }} using (meter)
),

hours as (
    select
        hour_start_local,
        {{ exact_sum('load_kw') }} as load_kw
    from {{ ref('mart.end_use_hourly') }}
    where end_use <> {{ whole_house }} and year = (select min(years.year) from {{ ref('enduse.years') }} as years)
    group by hour_start_utc, hour_start_local
),

modelled as (
    select
        season,
        hour(hour_start_local) + 1 as hour_ending,
        {{ exact_mean('load_kw') }} as load_kw
    from hours
    inner join {{ ref('core.seasons') }} on month(hour_start_local) = month
    group by all
)

select
    *,
    mean_kw as whole_house_kw,
    load_kw / {{ setting('end_use.homes') if has('raw.end_use_stock') else 'homes' }}::double as end_uses_kw,
    whole_house_kw - end_uses_kw as unexplained_kw,
    100 * unexplained_kw / nullif(whole_house_kw, 0) as unexplained_pct
from modelled
inner join {{ ref('mart.end_use_shape') }} using (season, hour_ending)
cross join metered_homes
where end_use = {{ whole_house }} and day_type = 'all' and end_uses_kw is not null
