/*
purpose: Every layer in one form, which the normal year and the draws share. In an hour from `first_day` to the month's
    end, it adds (term_mw x profile + managed_mw x managed_profile) x factor + gross_share x gross load, if it happens.
grain: scenario, series, layer, year, month
was: plan.layer_terms
scenarios: apart
columns:
    scenario
    series
    layer
    year
    month
    first_day date: The first day of the month on which it holds.
    term_mw double: What multiplies the profile and the factor.
    profile varchar: As in layers.shapes; null for 1.
    managed_mw double: What multiplies the managed profile and the factor.
    managed_profile varchar: As in layers.shapes; null for none.
    factor varchar: As in layers.factors; null for 1.
    gross_share double: For savings that follow gross load, their share of it; otherwise null.
    called_days date[]: For demand response in a series without weather, the year's days of highest gross load. They
        take the place of the factor.
    likelihood double: The chance that it happens, from 0 to 1.
*/
with sizes as (
    select
        profile,
        year,
        nullif({{ exact_mean('value') }}, 0) as mean_value,
        nullif(max(value), 0) as highest_value
    from {{ ref('layers.shapes') }}
    inner join {{ ref('core.calendar_hour') }} using (day, hour_of_day)
    group by all
),

layers as (
    select * exclude (first_year, last_day) from {{ with_series(ref('raw.layers'), ref('core.layer_series')) }}
),

following_gross as (
    select * from layers
    where measure = 'savings_mwh' and profile is null
),

gross as (
    select
        scenario,
        series,
        year(hour_start_local) as year,
        {{ exact_mean('load_mw') }} as mean_gross_mw
    from {{ ref('plan.gross_hourly') }}
    semi join following_gross using (scenario, series)
    group by all
),

calls as (
    select
        scenario,
        series,
        layer,
        year(day) as year,
        list_slice(list(day order by peak_mw desc, day asc), 1, any_value(event_days)) as called_days
    from (
        select
            scenario,
            series,
            layer,
            event_days,
            hour_start_local::date as day,
            max(load_mw) as peak_mw
        from {{ ref('plan.gross_hourly') }}
        inner join layers using (scenario, series)
        inner join {{ ref('layers.factors') }} as factors using (series, factor)
        where factors.layer_kind = 'demand_response' and not factors.has_weather
        group by all
    )
    group by scenario, series, layer, year(day)
),

added as (
    select
        *,
        1 - coalesce(loss_pct, 0) / 100 as metered_share,
        (amount - embedded_amount) / if(measure = 'savings_pct', 1, metered_share) as change,
        {{ calendar_hours('year') }} as year_hours
    from {{ ref('layers.amounts') }}
    inner join layers using (scenario, series, layer)
    left join gross using (scenario, series, year)
    left join calls using (scenario, series, layer, year)
    left join sizes using (profile, year)
)

select
    added.* exclude (managed_mw),
    case layer_kind
        when 'solar' then -change
        when 'vehicles' then unmanaged_mw / metered_share / added.mean_value
        when 'heat_pumps' then change / 1000 / coalesce(added.mean_value, 1)
        when 'large_load' then change * load_factor / coalesce(added.highest_value, 1)
        when 'efficiency' then -change / year_hours / added.mean_value
        else change
    end as term_mw,
    added.managed_mw / metered_share / managed.mean_value as managed_mw,
    case
        when measure = 'savings_pct' then -change / 100
        when measure = 'savings_mwh' and added.profile is null then -change / year_hours / mean_gross_mw
    end as gross_share,
    likelihood_pct / 100 as likelihood
from added
left join sizes as managed on added.managed_profile = managed.profile and added.year = managed.year
