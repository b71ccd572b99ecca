/*
purpose: The plan in the first and last forecast year
*/
with ends as (
    select
        scenario,
        series,
        {{ headline_ends('peak_mw') }},
        {% if has('plan.cases') %}
            cases.energy_source as energy_from,
            cases.peak_source as peak_from,
            cases.shape
        {% else %}
            forecast.method
        {% endif %}
    from {{ ref('mart.annual_forecast') }} as forecast
    {% if has('plan.cases') %}
        inner join {{ ref('plan.cases') }} as cases using (scenario, series)
        where forecast.method = 'plan'
    {% endif %}
    group by all
)

select * from ends
qualify {{ headline_differs('series') }}
order by scenario <> 'base', scenario, {{ name_order() }}
