/*
purpose: Every declared peak equation has more months than coefficients, and its drivers reach the horizon.
remedy: Widen its `sample` or use fewer terms; extend the driver, or give its value under `at_design`.
*/
with equations as (
    select
        *,
        'peakhouse.toml, peak_equation[' || equation_id || ']: ' as place
    from {{ ref('peaks.design_equations') }}
    where is_declared
),

drivers as (
    select
        equations.*,
        unnest(declared.variables) as variable,
        unnest(declared.at_design) as at_design
    from equations
    inner join {{ ref('raw.design_equations') }} as declared using (equation_id)
)

select
    place || subject || ' has ' || regression['observations'] || ' usable months for ' || len(regression['terms'])
    || ' terms.' as message
from {{ ref('peaks.design_regressions') }}
inner join equations using (subject)
where
    regression['fit_method'] = 'none'
    or regression['parameters'] > 0 and regression['observations'] <= regression['parameters']
union all
select
    place || 'the driver ''' || variable || ''' has no value in ' || area || ' for ' || strftime(min(month), '%Y-%m')
    || ', which is in the forecast.' as message
from drivers
inner join {{ ref('plan.design_future_loads') }} using (fuel, area)
anti join {{ ref('peaks.design_drivers') }} using (area, variable, month)
where at_design is null and not list_contains({{ design_variable_names() }} || ['el_nino'], variable)
group by place, variable, area
