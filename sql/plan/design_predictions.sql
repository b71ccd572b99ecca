/*
purpose: What each peak equation gives under each design condition, on a working Wednesday in a month that is otherwise
    normal, or its floor if that is higher. A coincident load takes the conditions of its system.
grain: subject, scenario, period, basis, return_years, tail, month
was: peaks.design_predictions
columns:
    subject
    scenario
    period varchar: The period that the design temperature is for.
    basis varchar: normal, one_in_n, record or typed (an entered temperature).
    return_years integer: For one_in_n, N.
    tail varchar: cold or hot.
    month date: The first day of the month.
    fuel
    area
    is_coincident
    average_load
    x double[]: The terms.
    carried_forward double: The forecast of the equation's error.
    allowance double: What raises the equation's left side to the floor in plan.design_floors.
    peak double: The peak, before conservation and before areas are scaled; null if a driver has no value.
*/
with fits as (
    select
        equations.*,
        fits.regression,
        declared.is_log,
        declared.is_ratio,
        if(equations.is_coincident, areas.root, equations.area) as timed_by
    from {{ ref('peaks.design_equations') }} as equations
    inner join {{ ref('peaks.design_regressions') }} as fits using (subject)
    inner join {{ ref('raw.design_equations') }} as declared using (equation_id)
    inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
    where fits.regression.fit_method <> 'none'
),

conditions as (
    select * rename (area as timed_by, month as month_of_year, period as design_period)
    from {{ ref('peaks.design_conditions') }}
    inner join {{ ref('peaks.design_areas') }} using (fuel, area)
    inner join {{ ref('peaks.design_normals') }} using (series, month)
),

floors as (
    {% if has('plan.design_floors') %}
        select * from {{ ref('plan.design_floors') }}
    {% else %}
        {{ no_rows({
            'area': 'varchar', 'period': 'varchar', 'basis': 'varchar', 'return_years': 'integer', 'tail': 'varchar',
            'month': 'integer', 'peak_ratio': 'double'
        }) }}
    {% endif %}
),

cases as (
    select
        loads.*,
        conditions.* exclude (fuel, timed_by),
        fits.subject,
        fits.equation_id,
        {{ middle_wednesday('loads.month') }} as period,
        null::double as peak,
        0 as day_off,
        concat_ws('/', loads.scenario, design_period, basis, return_years, tail) as design
    from fits
    inner join conditions using (fuel, timed_by)
    inner join {{ ref('plan.design_future_loads') }} as loads
        on fits.fuel = loads.fuel and fits.area = loads.area and conditions.month_of_year = month(loads.month)
),

terms as (
    {{ peak_terms(
        'cases', ref('raw.design_equations'), ref('peaks.design_drivers'),
        'subject, design', 'coalesce(at_design, value)'
    ) }}
)

select
    cases.* exclude (peak, period),
    cases.design_period as period,
    fits.is_coincident,
    terms.x,
    {{ carried_error('fits.regression', 'cases.month') }} as carried_forward,
    {{ equation_value('terms.x', 'fits.regression.estimates') }} + carried_forward as fitted,
    -- A plan may take a month's sales as they are, so the floor rises with sales that lie above the month's load.
    floors.peak_ratio * cases.yearly_load * greatest(cases.sales_to_load, 1) as floor_mw,
    -- Only default electric equations have a floor, and their left side is peak / average_load.
    greatest(floor_mw / nullif(cases.average_load, 0) - fitted, 0) as allowance,
    fitted + allowance as left_side,
    {{ peak_from_left('left_side') }} as peak
from cases
inner join terms using (subject, design, period)
inner join fits using (subject)
left join floors
    on
        cases.fuel = 'electric' and not fits.is_coincident and cases.area = floors.area
        and cases.design_period = floors.period and cases.basis = floors.basis and cases.tail = floors.tail
        and coalesce(cases.return_years, 0) = coalesce(floors.return_years, 0) and cases.month_of_year = floors.month
