/*
purpose: Each sales equation and how well it fits.
*/
with fits as (
    select
        'base' as sales_case,
        fuel,
        area,
        subject,
        equations.formula,
        fit_method,
        observations,
        adjusted_r_squared,
        mape_pct,
        durbin_watson
    from {{ ref('mart.sales_equations') }} as equations
    inner join {{ ref('mart.fit_statistics') }} using (subject)
    where model = 'sales'
),

chosen as (
    {{ by_series_and_scenario(
        'fits', has('plan.picks') and ref('plan.picks'), has('plan.scenarios') and ref('plan.scenarios')
    ) }}
)

select * exclude (scenario, sales_case) from chosen
where scenario = 'base'
order by series, subject
