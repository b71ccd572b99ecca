/*
purpose: One cycle's bill, and the days that it covers. Outside the read schedule, a cycle keeps its usual read day and
    interval. A fuel with no schedule gets 21 equal cycles spread through the month, or one under `billing =
    "calendar"`.
grain: fuel, cycle, last_day
columns:
    fuel
    cycle varchar: The billing cycle.
    last_day date: The read date.
    first_day date: The day after the read before it.
    month date: The first day of the billing month.
    weight double: The cycle's share of the customers billed in that month.
    basis varchar: scheduled; extended from the schedule; or approximated.
*/
{% set cycle_count = 21 if setting('sales_forecast.billing') == 'cycles' else 1 %}
with spans as (
    select
        fuel,
        min(first_month) as first_month,
        max(end_month) as end_month
    from {{ ref('sales.series') }}
    group by fuel
),

reach as (
    select max(longest_lag) + 4 as lead_months from {{ ref('raw.sales_equations') }}
),

months as (
    select
        spans.fuel,
        {{ each_month(months_later('spans.first_month', '-reach.lead_months'), 'spans.end_month') }} as month
    from spans
    cross join reach
),

scheduled as (
    {% if has('raw.read_schedule') %}
        select
            spans.fuel,
            schedule.cycle,
            schedule.read_date as last_day,
            min(coalesce(schedule.period, date_trunc('month', schedule.read_date)))::date as month,
            {{ exact_sum('schedule.customers') }} as customers
        from (select distinct * exclude (file_id, path, file_row) from {{ ref('raw.read_schedule') }}) as schedule
        inner join spans on coalesce({{ stated_fuel('schedule.fuel') }} = spans.fuel, true)
        group by all
    {% else %}
        {{ no_rows({
            'fuel': 'varchar', 'cycle': 'varchar', 'last_day': 'date', 'month': 'date', 'customers': 'double'
        }) }}
    {% endif %}
),

habits as (
    select
        fuel,
        cycle,
        min(month) as first_month,
        max(month) as last_month,
        greatest(round(datediff('month', min(month), max(month)) / nullif(count(*) - 1, 0)), 1)::integer as gap,
        quantile_disc(last_day - month, 0.5)::integer as usual_offset,
        bool_and(last_day = last_day(month)) as is_at_end,
        arg_min(customers, last_day) as first_customers,
        arg_max(customers, last_day) as last_customers
    from scheduled
    group by all
),

reads as (
    select
        *,
        'scheduled' as basis
    from scheduled
    union all
    select
        fuel,
        habits.cycle,
        case
            when habits.is_at_end then last_day(months.month)
            when habits.usual_offset <= 30 then least(months.month + habits.usual_offset, last_day(months.month))
            else months.month + habits.usual_offset
        end as last_day,
        months.month,
        if(months.month < habits.first_month, habits.first_customers, habits.last_customers) as customers,
        'extended' as basis
    from habits
    inner join months using (fuel)
    where
        (months.month < habits.first_month and datediff('month', months.month, habits.first_month) % habits.gap = 0)
        or (months.month > habits.last_month and datediff('month', habits.last_month, months.month) % habits.gap = 0)
    union all
    select
        months.fuel,
        (numbers.n + 1)::varchar as cycle,
        months.month - 1 + ceil(
            day(last_day(months.month)) * (numbers.n + {{ 0.5 if cycle_count > 1 else 1 }})
            / {{ cycle_count }}
        )::integer as last_day,
        months.month,
        1 as customers,
        'approximated' as basis
    from months
    cross join range({{ cycle_count }}) as numbers (n)
    anti join scheduled on months.fuel = scheduled.fuel
),

bills as (
    select
        *,
        lag(last_day) over (partition by fuel, cycle order by last_day) + 1 as first_day,
        if(bool_and(coalesce(customers > 0, false)) over (partition by fuel, month), customers, 1) as size
    from reads
    qualify first_day is not null
)

select
    *,
    size / {{ exact_sum('size', 'over (partition by fuel, month)') }} as weight
from bills
