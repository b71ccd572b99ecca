/*
purpose: In history, classes sum to any class named `total`, and areas to the parent that they make up, within 1%.
severity: warn
remedy: Look for a missing class or area. List an area under `lone_areas` if it is only a part of its parent. The
    forecast follows the classes, and the parent.
*/
with history as (
    select * from {{ ref('sales.history') }}
),

sums as (
    select
        'The classes of ' || fuel || ' in ' || area as parts,
        history.month,
        {{ exact_sum('history.sales') }} as summed,
        totals.value as whole
    from history
    inner join {{ ref('sales.readings') }} as totals using (fuel, area)
    where {{ is_total_class('totals.class') }} and totals.variable = 'sales' and totals.period = history.month
    group by all
    union all
    select
        'The areas of ' || {{ sales_series_name('above') }} as parts,
        history.month,
        {{ exact_sum('history.sales') }} as summed,
        above.sales as whole
    from history
    inner join {{ ref('raw.sales_areas') }} as links on history.area = links.area and links.is_whole
    inner join history as above
        on
            history.fuel = above.fuel and links.parent = above.area and history.class = above.class
            and history.month = above.month
    group by all
)

select
    parts || ' miss their total in ' || count(*) || ' months. In ' || strftime(max(month), '%Y-%m') || ' they sum to '
    || round(arg_max(summed, month), 1) || ', against ' || round(arg_max(whole, month), 1) || '.' as message
from sums
where abs(summed - whole) > 0.01 * abs(whole)
group by parts
