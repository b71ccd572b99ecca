/*
purpose: Yearly sales by class and rate, before new programmes: entered, or else from whole years of past sales and of
    the sales forecast before conservation.
grain: scenario, class, rate, year
columns:
    scenario: base; and low and high if the sales forecast has them.
    class
    rate
    year
    energy_mwh: The year's sales.
    customers: The year's mean number of customers, from sales.
    listed_at
*/
with entered as (
    select
        class,
        rate,
        year,
        {{ stated_energy() }} as energy_mwh,
        min({{ file_order() }}) over (partition by class, rate) as listed_at
    from {{ ref('raw.class_energy') }}
    where {{ stated_energy() }} is not null
),

sold as (
    {% if has('sales.billed') %}
        with months as (
            select
                scenario,
                fuel,
                area,
                class,
                month,
                billed.billed_before_conservation as energy_mwh,
                billed.customers
            from {{ ref('sales.billed') }} as billed
            inner join {{ ref('sales.series') }} as series using (fuel, area, class)
            where month > series.last_month
            union all by name
            select
                * exclude (sales),
                sales as energy_mwh
            from {{ ref('sales.history') }}
            cross join (select distinct scenario from {{ ref('sales.billed') }})
        )

        select
            scenario,
            class,
            year(month) as year,
            {{ exact_sum('energy_mwh') }} as energy_mwh,
            {{ exact_mean('customers') }} as customers
        from months
        semi join {{ ref('peaks.system') }} using (area)
        where fuel = 'electric'
        group by all
        having count(months.energy_mwh) = 12
    {% else %}
        {{ no_rows({
            'scenario': 'varchar', 'class': 'varchar', 'year': 'integer', 'energy_mwh': 'double', 'customers': 'double'
        }) }}
    {% endif %}
),

scenarios as (
    select scenario from sold
    union
    select 'base' as scenario
)

select
    scenario,
    class,
    rate,
    year,
    energy_mwh,
    null as customers,
    listed_at
from entered
cross join scenarios
union all
select
    scenario,
    class,
    null as rate,
    year,
    energy_mwh,
    customers,
    null as listed_at
from sold
anti join entered using (class, year)
