/*
purpose: Every layer in one form, which the normal year and the draws share. In an hour from `first_day` to the month's
    end, it adds (term_mw x profile + managed_mw x managed_profile) x factor + gross_share x gross load, if it happens.
grain: scenario, series, layer, year, month
columns:
    scenario
    series
    layer
    year
    month
    first_day date: The first day of the month on which it holds.
    term_mw double: What multiplies the profile and the factor.
    profile varchar: As in plan.layer_shapes; null for 1.
    managed_mw double: What multiplies the managed profile and the factor.
    managed_profile varchar: As in plan.layer_shapes; null for none.
    factor varchar: As in plan.layer_factors; null for 1.
    gross_share double: For savings that follow gross load, their share of it; otherwise null.
    likelihood double: The chance that it happens, from 0 to 1.
*/
with sizes as (
    select
        profile,
        year,
        nullif({{ exact_mean('value') }}, 0) as mean_value,
        nullif(max(value), 0) as highest_value
    from {{ ref('plan.layer_shapes') }}
    inner join {{ ref('core.calendar_hour') }} using (day, hour_of_day)
    group by all
),

layers as (
    select * exclude (first_year, last_day) from {{ in_series('raw.layers') }}
),

gross as (
    select
        scenario,
        series,
        year(hour_start_local) as year,
        {{ exact_sum('load_mw') }} as gross_mwh
    from {{ ref('plan.gross_hourly') }}
    semi join (select * from layers where measure = 'savings_mwh' and profile is null) using (scenario, series)
    group by all
),

added as (
    select
        *,
        amount - embedded_amount as added,
        24 * dayofyear(make_date(year, 12, 31)) as year_hours
    from {{ ref('plan.layer_amounts') }}
    inner join layers using (scenario, series, layer)
    left join gross using (scenario, series, year)
    left join sizes using (profile, year)
)

select
    added.* exclude (managed_mw),
    case layer_kind
        when 'solar' then -added.added
        when 'vehicles' then unmanaged_mw / added.mean_value
        when 'heat_pumps' then added.added / 1000 / coalesce(added.mean_value, 1)
        when 'large_load' then added.added * load_factor / coalesce(added.highest_value, 1)
        when 'efficiency' then -added.added / year_hours / added.mean_value
        else added.added
    end as term_mw,
    added.managed_mw / managed.mean_value as managed_mw,
    if(measure = 'savings_pct', -added.added / 100, if(measure = 'savings_mwh' and added.profile is null, -added.added / gross_mwh, null)) as gross_share,
    likelihood_pct / 100 as likelihood
from added
left join sizes as managed on added.managed_profile = managed.profile and added.year = managed.year
