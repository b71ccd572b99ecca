/*
purpose: The lines from class energy to the planning peak, in some of the years.
*/
with lines as (
    select
        scenario as sales_case,
        'electric' as fuel,
        series as area,
        line,
        year,
        kind,
        class,
        name,
        is_total,
        peak_mw
    from {{ ref('mart.class_peak') }}
    qualify {{ report_some_years() }}
),

chosen as (
    {{ by_series_and_scenario(
        'lines', has('plan.picks') and ref('plan.picks'), has('plan.scenarios') and ref('plan.scenarios')
    ) }}
)

select * from chosen
order by series, scenario, line, year
