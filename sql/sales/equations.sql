/*
purpose: The equation for one series' use, or for its customers. Of the declared equations that match, the most specific
    is used, and of two equally specific the later. Otherwise the default is used. That explains sales, or use per
    customer if the customers' equation is declared, so that sales follow customers.
grain: subject
columns:
    subject: The series and what is explained, such as `electric / System / residential / customers`.
    fuel
    area
    class
    part varchar: use or customers.
    target varchar: use_per_customer, sales or customers.
    equation_id
    is_declared boolean: False for a default.
    formula
    first_month date: The first month of history.
    last_month date: The last.
    end_month date: The last month to work out.
*/
{% set months_for_usual = 30 %}
with series as (
    select * from {{ ref('sales.series') }}
),

listed as (
    select
        *,
        if(target = 'customers', 'customers', 'use') as part
    from {{ ref('raw.sales_equations') }}
),

declared as (
    select
        series.fuel,
        series.area,
        series.class,
        listed.part,
        listed.equation_id
    from series
    inner join listed
        on
            listed.role = 'declared' and coalesce(series.fuel = listed.for_fuel, true)
            and coalesce(list_contains(listed.for_classes, series.class), true)
            and coalesce(
                list_contains(listed.for_areas, series.area), listed.part = 'customers' or series.parent is null
            )
    qualify row_number() over (
        partition by series.fuel, series.area, series.class, listed.part
        order by
            (listed.for_fuel is null)::integer + (listed.for_classes is null)::integer
            + (listed.for_areas is null)::integer asc, listed.equation_id desc
    ) = 1
),

counts as (
    select * from declared
    where part = 'customers'
),

wanted as (
    select
        series.*,
        parts.part,
        list_contains({{ setting('sales_forecast.constant_customers') }}::varchar[], series.class) as is_constant,
        case
            when parts.part = 'customers' then 'customers'
            when series.customer_months > 0 and (is_constant or counts.equation_id is not null) then 'use_per_customer'
            else 'sales'
        end as default_target,
        case
            when parts.part = 'customers'
                then if(is_constant or series.customer_months < {{ months_for_usual }}, 'constant', 'usual')
            when default_target = 'use_per_customer' and series.customer_months < {{ months_for_usual }} then 'short'
            else if(series.sales_months < {{ months_for_usual }}, 'short', 'usual')
        end as default_role,
        if(parts.part = 'customers' and is_constant, null, own.equation_id) as declared_id
    from series
    cross join (values ('use'), ('customers')) as parts (part)
    left join declared as own using (fuel, area, class, part)
    left join counts using (fuel, area, class)
    where parts.part = 'use' or series.customer_months > 0
)

select
    wanted.*,
    listed.target,
    listed.equation_id,
    listed.formula,
    concat_ws(' / ', wanted.fuel, wanted.area, wanted.class, listed.target) as subject,
    wanted.declared_id is not null as is_declared
from wanted
inner join listed
    on coalesce(
        wanted.declared_id = listed.equation_id,
        wanted.default_role = listed.role and wanted.default_target = listed.target
    )
