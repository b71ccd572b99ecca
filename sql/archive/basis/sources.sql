/*
purpose: The rows of saved.sources. Entered peaks bear on energy only where energy follows them.
*/
with fits as (
    {% if has('mart.coefficients') %}
        select md5(string_agg(format('{:.9g}', estimate), ' ' order by model, subject, term)) as fits
        from {{ ref('mart.coefficients') }}
    {% else %}
        select null as fits
    {% endif %}
),

measures as (
    select
        cases.*,
        picks.area,
        scenarios.sales_case,
        scenarios.design,
        unnest(['energy', 'peak']) as measure,
        measure = 'peak' or cases.energy_source = 'shape' as takes_peaks
    from {{ ref('plan.cases') }} as cases
    inner join {{ ref('plan.picks') }} as picks using (scenario, series)
    inner join {{ ref('plan.scenarios') }} as scenarios using (scenario)
)

select
    measures.scenario,
    measures.series,
    measure,
    area,
    fits,
    energy_source = 'sales' as follows_sales,
    energy_source = 'typed' or (takes_peaks and peak_source = 'typed') as is_fixed,
    concat_ws(', ', shape, energy_source, sales_case, if(takes_peaks, peak_source || ' ' || design, null)) as method,
    md5(list_sort(list(concat_ws(' ', quantity, period, year, target_value)))::varchar) as entered
from measures
cross join fits
left join {{ ref('plan.entered') }} as figures
    on
        measures.scenario = figures.scenario and coalesce(measures.series = figures.series, true)
        and (takes_peaks or quantity in ('energy', 'growth_pct'))
group by all
