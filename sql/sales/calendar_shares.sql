/*
purpose: The share of a billing month's sales that was used in one calendar month, as when 45% of February's bills is
    for January. Heating and cooling use is split by degree days, and the rest by days. Every area takes the shares of
    its top area, so that areas still add up.
grain: weather, fuel, root, class, month, calendar_month
columns:
    weather varchar: actual, which is normal where it is not known; or normal.
    fuel
    root varchar: The area with no parent.
    class
    month date: The first day of the billing month.
    calendar_month date: The first day of the calendar month.
    share double: The share.
    bills integer: How many billing months reach into the calendar month.
*/
with days as (
    select
        fuel,
        month,
        date_trunc('month', day)::date as calendar_month,
        {{ exact_sum('weight') }} as days,
        count(*) over (partition by fuel, calendar_month) as bills
    from {{ ref('sales.cycle_days') }}
    group by fuel, month, calendar_month
),

sensitive as (
    select
        *,
        greatest(heating, 0) / nullif(greatest(value, greatest(heating, 0) + greatest(cooling, 0)), 0) as heating_part,
        greatest(cooling, 0) / nullif(greatest(value, greatest(heating, 0) + greatest(cooling, 0)), 0) as cooling_part
    from {{ ref('sales.predictions') }}
    where heating > 0 or cooling > 0
),

-- The weights are those of the equation's own highest base for heating, and lowest for cooling.
bases as (
    select
        subject,
        first(replace(variable, 'calendar_', '') order by {{ degree_day_base('variable') }} desc, variable asc)
        filter (kind = 'hdd') as hdd,
        first(replace(variable, 'calendar_', '') order by {{ degree_day_base('variable') }}, variable)
        filter (kind = 'cdd') as cdd
    from {{ ref('sales.inputs') }}
    group by subject
),

forecast as (
    select make_date(min(year), 1, 1) as month from {{ ref('core.forecast_years') }}
),

bills as (
    select
        cases.weather,
        equations.subject,
        fuel,
        area,
        class,
        bases.hdd,
        bases.cdd,
        {{ each_month('cases.first_month', 'cases.last_month') }} as month
    from {{ ref('sales.equations') }} as equations
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    inner join bases using (subject)
    cross join forecast
    cross join (
        values
        ('actual', series.first_month, series.last_month),
        ('normal', greatest(least(series.last_month, forecast.month), series.first_month), series.end_month)
    ) as cases (weather, first_month, last_month)
    where equations.part = 'use' and series.parent is null
),

parts as (
    select
        bills.*,
        days.calendar_month,
        days.days,
        days.bills,
        {% for kind in ('hdd', 'cdd') %}
            coalesce(if(bills.weather = 'actual', {{ kind }}s.actual, null), {{ kind }}s.normal) as {{ kind }}_weight,
        {% endfor %}
        sensitive.heating_part,
        sensitive.cooling_part
    from bills
    inner join days using (fuel, month)
    left join sensitive using (subject, weather, month)
    {% for kind in ('hdd', 'cdd') %}
        left join {{ ref('sales.degree_days') }} as {{ kind }}s
            on
                bills.fuel = {{ kind }}s.fuel and bills.area = {{ kind }}s.area
                and bills.{{ kind }} = {{ kind }}s.variable
                and bills.month = {{ kind }}s.month and days.calendar_month = {{ kind }}s.calendar_month
    {% endfor %}
),

totals as (
    select
        subject,
        weather,
        month,
        {{ exact_sum('days') }} as bill_days,
        nullif({{ exact_sum('hdd_weight') }}, 0) as bill_hdd,
        nullif({{ exact_sum('cdd_weight') }}, 0) as bill_cdd
    from parts
    group by all
)

select
    *,
    area as root,
    days / bill_days as day_share,
    day_share
    + coalesce(heating_part * (hdd_weight / bill_hdd - day_share), 0)
    + coalesce(cooling_part * (cdd_weight / bill_cdd - day_share), 0) as share
from parts
inner join totals using (subject, weather, month)
