/*
purpose: Every row of sales, block loads and conservation has a known fuel and unit, and sales are by month.
remedy: Correct the row, or set `fuel`, `unit`, `columns` or `where` for its source in peakhouse.toml.
*/
with amounts as (
    select
        path,
        file_row,
        fuel,
        unit,
        to_unit,
        sales as amount,
        period_months,
        customers
    from ({{ filled_rows(ref('raw.sales'), ref('sales.units'), ref('raw.sales_areas')) }})
    {% for table, amount in (('raw.block_loads', 'sales'), ('raw.conservation', 'savings')) if has(table) %}
        union all
        select
            path,
            file_row,
            fuel,
            coalesce(unit, 'that of sales') as unit,
            to_unit,
            {{ amount }} as amount,
            1 as period_months,
            null as customers
        from ({{ filled_rows(ref(table), ref('sales.units'), ref('raw.sales_areas')) }})
    {% endfor %}
),

faults as (
    select
        *,
        case
            when fuel not in ('electric', 'gas') then 'the fuel ''' || fuel || ''' is neither electric nor gas.'
            when customers < 0 then 'the count of customers is negative.'
            when amount is null then null
            when unit is null then 'sales have no unit. Give one, such as `unit = "MWh"`.'
            when {{ sales_unit_size('unit') }} is null and to_unit is null
                then
                    'the unit ''' || unit || ''' is not one of kWh, MWh, GWh, therm, Dth, MDth, MMBtu, GJ, TJ, Ccf, '
                    || 'Mcf, MMcf and m3.'
            when to_unit is null
                then 'the unit ''' || unit || ''' can''t be turned into that of the ' || fuel || ' sales.'
            when period_months > 1 then 'sales are for a quarter or a year, and they must be by month.'
        end as fault
    from amounts
)

select path || ', row ' || min(file_row) || ': ' || fault as message
from faults
where fault is not null
group by path, fault
union all
select min(path) || ' has no sales. Name their column with `columns.sales = "..."`.' as message
from amounts
having count(amount) = 0
