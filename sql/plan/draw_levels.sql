/*
purpose: What sets the draws to each scenario's gross load: each month's median energy is the plan's, and each period's
    median peak is its target. A design peak for other than normal weather is not a median, and is passed over.
grain: scenario, series, year, month
was: risk.plan_levels
columns:
    scenario
    series
    year
    month
    scale double: What multiplies the trend.
    offset_mw double: What is then added, so that peaks can move apart from energy.
*/
{% set months = 'from ' ~ ref('simulate.trend_months') %}
{% set means %}
    select
        scenario, series, year(hour_start_local) as year, month(hour_start_local) as month,
        {{ exact_mean('load_mw') }} as mean_mw
    from {{ ref('plan.gross_hourly') }}
    group by all
{% endset %}
{% set targets %}
    with peaks as (
        select
            * replace (greatest(year, (select min(year) {{ months }})) as year)
        from {{ by_month(ref('plan.targets')) }}
        inner join {{ ref('plan.scenarios') }} using (scenario)
        where quantity = 'peak' and (target_source <> 'design peak' or design = 'normal')
    )

    select scenario, series, year, list(month_number order by month_number) as month_numbers, target_value as peak_mw
    from (select *, datediff('month', make_date(year, 1, 1), month) + 1 as month_number from peaks)
    semi join ({{ months }}) using (series, year, month_number)
    group by scenario, series, year, first_target_month, period, target_value
    union all by name
    select distinct series {{ months }}
{% endset %}
select * from {{ step('draw_levels.follow', {'series': months, 'months': months, 'means': means, 'targets': targets}) }}
