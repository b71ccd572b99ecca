/*
purpose: The energies and peaks that each scenario's gross load must have in the normal year: those of its selected
    sources, and the 50/50 peak of each month that has no peak target of its own.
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
with taken as (
    select * from {{ ref('plan.taken_offers') }}
),

medians as (
    {% if has('plan.month_levels') %}
        select
            scenario,
            series,
            'peak' as quantity,
            'weather median' as target_source,
            printf('%02d', months.month) as period,
            year,
            {{ period_months('year', 'months.month', '1') }},
            months.peak_mw as target_value,
            own.peak_mw as shape_value
        from {{ ref('plan.month_levels') }} as months
        inner join {{ ref('plan.picks') }} using (scenario, series)
        inner join {{ ref('plan.shape_months') }} as own using (shape, series, year)
        where months.month = month(own.month) and months.peak_mw is not null
    {% else %}
        select * from taken limit 0
    {% endif %}
)

select * from taken
union all by name
select * from medians
anti join taken using (scenario, series, quantity, period, year)
