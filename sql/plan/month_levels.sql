/*
purpose: The level of each month of a series that has draws, which its draws, its traces and its normal year all take.
    The draws are scaled to the plan's energy, and stretched about their mean until each peak target is their median.
    The normal year then gets their 50/50 peaks: a season's in the month that is the likeliest to hold it, and in any
    other month about that month's own.
grain: scenario, series, year, month
scenarios: apart
columns:
    scenario
    series
    year
    month
    scale double: What multiplies the simulated load.
    offset_mw double: What is then added, so that peaks can move apart from energy.
    peak_mw: The normal year's peak; null where it comes from the shape, design peaks or class factors.
*/
{{ need_targets() }}
{% set simulation = 'from ' ~ ref('simulate.trend_months') %}
{% set cases %}
    select
        scenario,
        series,
        shape,
        design = 'normal' as is_design_median,
        peak_source = 'weather median' or (shape = 'weather' and peak_source in ('typed', 'growth')) as takes_medians,
        if(peak_source = 'weather median' and energy_source = 'growth', growth_pct, null) as growth_pct
    from {{ ref('plan.picks') }}
    inner join {{ ref('plan.choices') }} using (scenario, series)
    inner join {{ ref('plan.scenario_keys') }} using (scenario)
{% endset %}
select * from {{ step('levels.set_months', {
    'series': simulation,
    'simulation': simulation,
    'normal': 'from ' ~ ref('simulate.normal_loads'),
    'periods': 'from ' ~ ref('simulate.periods'),
    'shapes': 'select * replace (month(month) as month) from ' ~ ref('plan.shape_months'),
    'cases': described_cases(cases, ref('plan.taken_offers'), ref('plan.levels'), ref('core.forecast_years'))
}) }}
