/*
purpose: The candidate targets: every energy and peak that a source gives, beside the shape's own figure.
grain: scenario, series, quantity, target_source, period, year
columns:
    scenario
    series
    quantity
    target_source
    period varchar: 01 to 12, Q1 to Q4, a season's name, or annual.
    year: The year in which the period starts.
    first_target_month
    last_target_month
    target_value
    remoteness tinyint: For an entered target, 0 if it is given, 1 if interpolated, and 2 if extrapolated.
    shape_value
    shape_peak_month date: The month of the shape's peak in the period.
    is_usable boolean: Whether the shape has all the period's hours; or for a peak, hours in most of its months.
*/
with years as (
    select
        scenario,
        series,
        year,
        growth_factor,
        peak_mw,
        'growth' as target_source,
        'annual' as period,
        {{ period_months('year', '1', '12') }}
    from {{ ref('plan.growth') }}
),

rates as (
    select distinct
        scenario,
        series,
        energy_rate
    from {{ ref('plan.growth') }}
),

offers as (
    select
        paths.* replace (
            target_value * exp(if(growth_pct is null, energy_rate * {{ damped_years('series', 'years_on') }}, 0))
                as target_value
        ),
        'typed' as target_source
    from {{ ref('plan.entered_paths') }} as paths
    inner join rates using (scenario, series)
    union all by name
    select * from {{ ref('plan.method_targets') }}
    union all by name
    select
        *,
        unnest(['energy', 'peak']) as quantity,
        unnest([null, peak_mw]) as target_value
    from years
),

measured as (
    select
        scenario,
        series,
        quantity,
        target_source,
        period,
        offers.year,
        first_target_month,
        last_target_month,
        remoteness,
        target_value as given_value,
        growth_factor,
        if(quantity = 'energy', {{ exact_sum('months.energy_mwh') }}, max(months.peak_mw)) as shape_value,
        arg_min(month, (-months.peak_mw, month)) as shape_peak_month,
        count(*) filter (is_whole) as whole_months,
        count(*) as some_months
    from {{ by_month('offers') }} as offers
    inner join {{ ref('plan.picks') }} using (scenario, series)
    inner join {{ ref('plan.shape_months') }} as months using (shape, series, month)
    group by
        scenario, series, quantity, target_source, period, offers.year, first_target_month, last_target_month,
        remoteness, target_value, growth_factor
)

select
    *,
    coalesce(given_value, shape_value * growth_factor) as target_value,
    if(
        quantity = 'energy', whole_months = {{ period_length() }}, 2 * some_months > {{ period_length() }}
        or period = 'annual'
    ) as is_usable
from measured
where target_value is not null
