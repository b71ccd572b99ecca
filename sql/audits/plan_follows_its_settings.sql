/*
purpose: Settings of a scenario that have no effect on its forecast.
severity: warn
remedy: mart.plan_sources and mart.plan_targets show what is used. A source can be selected by series, as in
    `energy.North = "sales"`.
*/
with choices as (
    select * from {{ ref('plan.choices') }}
),

offers as (
    select * from {{ ref('plan.offers') }}
),

own_figures as (
    select * from {{ ref('plan.entered') }}
    where typed_in = scenario
),

from_sales as (
    select * from offers
    where target_source in ('sales', 'design peak', 'class factors')
)

select message from {{ ref('plan.unmet_picks') }}
where not is_error
union all
select
    format(
        'The {} of {} entered for {} under {} is not a target: the forecast lacks too many of its hours.',
        quantity, series, {{ period_text() }}, {{ scenario_table() }}
    ) as message
from offers
semi join own_figures using (scenario, series, quantity, period, year)
where target_source = 'typed' and not is_usable
union all
select distinct
    format(
        'The {} of {} entered under {} is not used, since its source is "{}".',
        quantity, series, {{ scenario_table() }}, if(quantity = 'energy', energy_source, peak_source)
    ) as message
from own_figures
inner join choices using (scenario, series)
where scenario <> 'base' and if(quantity = 'energy', energy_source, peak_source) <> 'typed'
union all
select
    format(
        'In the scenario {}, the {} give {} a peak only from {} to {}.',
        scenario, target_source, series, min(year), max(year)
    ) as message
from offers
inner join choices using (scenario, series)
where target_source = 'class factors' and target_source = peak_source
group by scenario, series, target_source
having count(distinct year) < (select count(*) from {{ ref('core.forecast_years') }})
union all
select
    format(
        'sales_case = "{}" under {} finds no such case: an equation needs a driver.', sales_case, {{ scenario_table() }}
    ) as message
from {{ ref('plan.scenario_keys') }}
anti join from_sales using (scenario)
where sales_case <> 'base'
