/*
purpose: What each layer adds to gross load in each forecast hour of the normal year. A large load counts at its
    likelihood.
grain: scenario, series, layer, hour_start_utc
kind: view
was: plan.layer_hourly
columns:
    scenario
    series
    layer
    hour_start_utc
    load_mw: What it adds; negative for solar and savings.
*/
with hours as (
    {{ normal_year_hours() }}
),

terms as not materialized (
    select
        terms.*,
        hours.* exclude (year, month)
    from {{ ref('layers.terms') }} as terms
    inner join hours using (year, month)
),

factors as (
    select * rename (month as standard_month) from {{ ref('layers.normal_year') }}
)

select
    terms.scenario,
    terms.series,
    terms.layer,
    terms.hour_start_utc,
    terms.likelihood * (terms.day >= terms.first_day)::integer
    * (terms.term_mw * coalesce(shapes.value, 1) + coalesce(terms.managed_mw * managed.value, 0))
    * case
        when terms.called_days is null then coalesce(factors.factor_value, 1)
        else list_contains(terms.called_days, terms.day)::integer
    end + 0 as load_mw
from terms
left join factors using (series, factor, standard_month, standard_day, standard_hour)
left join {{ ref('layers.shapes') }} as shapes using (profile, day, hour_of_day)
left join {{ ref('layers.shapes') }} as managed
    on terms.managed_profile = managed.profile and terms.day = managed.day and terms.hour_of_day = managed.hour_of_day
{% if setting('shape.partial_year') or setting('load') | selectattr('allow_short') | list %}
    semi join {{ ref('plan.gross_hourly') }} using (scenario, series, hour_start_utc)
{% endif %}
where terms.gross_share is null
union all
select
    terms.scenario,
    terms.series,
    terms.layer,
    gross.hour_start_utc,
    terms.gross_share * gross.load_mw + 0 as load_mw
from {{ ref('plan.gross_hourly') }} as gross
inner join {{ ref('layers.terms') }} as terms
    on
        gross.scenario = terms.scenario
        and gross.series = terms.series
        and year(gross.hour_start_local) = terms.year
        and month(gross.hour_start_local) = terms.month
where terms.gross_share is not null
