/*
purpose: The yearly drivers of the class-peak equations: each year's mean of [[drivers]], joined by straight lines
    across gaps, and the customers of each class of the sales forecast, as in `residential_customers`.
grain: scenario, variable, year
columns:
    scenario
    variable varchar: Its name in a formula.
    year
    value double: Its value.
*/
with energy as (
    select * from {{ ref('peaks.class_energy') }}
),

scenarios as (
    select distinct scenario from energy
),

stated as (
    {% if has('raw.drivers') %}
        select
            drivers.variable,
            year(drivers.period) as year,
            {{ exact_mean('drivers.value') }} as value
        from (
            select
                drivers.*,
                {{ driver_name('drivers.driver') }} as variable
            from {{ ref('raw.drivers') }} as drivers
            cross join {{ ref('peaks.system') }} as system
            where drivers.value is not null and (drivers.area is null or drivers.area in (system.area, system.series))
            qualify
                (drivers.area is null) = bool_and(drivers.area is null) over (partition by variable)
                and drivers.file_id = max(drivers.file_id) over (partition by variable, drivers.area, drivers.period)
        ) as drivers
        group by all
    {% else %}
        {{ no_rows({'variable': 'varchar', 'year': 'integer', 'value': 'double'}) }}
    {% endif %}
),

steps as (
    select
        *,
        lead(year, 1, year + 1) over in_time - year as years,
        lead(value, 1, value) over in_time - value as rise
    from stated
    window in_time as (partition by variable order by year)
),

joined as (
    select
        scenarios.scenario,
        steps.variable,
        steps.year + later.years as year,
        steps.value + steps.rise * later.years / steps.years as value
    from steps
    cross join lateral range(steps.years) as later (years)
    cross join scenarios
)

select * from joined
union all
select
    scenario,
    {{ driver_name('class') }} || '_customers' as variable,
    year,
    {{ exact_sum('customers') }} as value
from energy
where customers is not null and variable not in (select variable from stated)
group by all
