/*
purpose: The candidate targets of each scenario's selected sources. Where entered figures for two periods disagree about
    the same months, a given figure is preferred to an interpolated one, and that to an extrapolated one; between
    equals, the shorter period's is kept. Where the method's own trend passes through the entered peaks, only the given
    years have a target.
grain: scenario, series, quantity, period, year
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
    shape_value
*/
with offers as (
    select * from {{ ref('plan.offers') }}
    where is_usable
),

chosen as (
    select offers.*
    from offers
    inner join {{ ref('plan.choices') }} using (scenario, series)
    where target_source = if(quantity = 'energy', energy_source, peak_source) and target_source <> 'weather median'
),

typed_months as (
    select * from {{ by_month("(from chosen where target_source = 'typed')") }}
),

nested as (
    select
        scenario,
        series,
        quantity,
        longer.period as longer_period,
        longer.year as longer_year,
        longer.remoteness as longer_remoteness,
        shorter.period as shorter_period,
        shorter.year as shorter_year,
        shorter.remoteness as shorter_remoteness,
        if(
            quantity = 'energy',
            count(distinct month) over (partition by scenario, series, quantity, longer.period, longer.year)
            = {{ period_length('longer.') }},
            shorter.target_value > longer.target_value or month = longer.shape_peak_month
        ) as is_rival
    from typed_months as longer
    inner join typed_months as shorter using (scenario, series, quantity, month)
    where {{ period_length('shorter.') }} < {{ period_length('longer.') }}
),

yielding as (
    select
        scenario,
        series,
        quantity,
        if(shorter_remoteness > longer_remoteness, shorter_period, longer_period) as period,
        if(shorter_remoteness > longer_remoteness, shorter_year, longer_year) as year
    from nested
    where is_rival and shorter_remoteness + longer_remoteness > 0
),

own_trends as (
    select * from {{ ref('plan.levels') }}
    where is_own_trend
),

medians as (
    select * from offers
    where target_source = 'weather median'
),

left_to_trend as (
    select
        scenario,
        series
    from chosen
    semi join own_trends using (scenario, series)
    anti join medians using (scenario, series)
    group by all
    having bool_and(period = 'annual')
)

select chosen.*
from chosen
anti join yielding using (scenario, series, quantity, period, year)
left join left_to_trend using (scenario, series)
where left_to_trend.series is null or remoteness = 0
