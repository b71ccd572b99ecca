/*
purpose: A month's block loads and conservation for one class, in each area that they affect. Each counts in its own
    area and in all above it. A figure stated for a whole area is shared among its parts by their sales. An area under
    `lone_areas` takes a share of its parent's conservation, but not of its block loads.
grain: fuel, area, class, month
columns:
    fuel
    area
    class
    month date: The first day of the billing month.
    block_sales double: The sales that block loads and switches add.
    block_customers double: The customers that they add.
    conservation double: The sales that new conservation saves.
*/
with lineage as (
    select * from {{ ref('sales.lineage') }}
),

unadjusted as (
    select * from {{ ref('sales.unadjusted') }}
),

upward as (
    select
        changes.* replace (lineage.ancestor as area),
        lineage.steps,
        lineage.top_is_whole
    from {{ ref('sales.known_changes') }} as changes
    inner join lineage on changes.area = lineage.area
),

placed as (
    select
        kind,
        fuel,
        area,
        class,
        month,
        sales,
        customers,
        1 as share
    from upward
    union all
    select
        upward.kind,
        upward.fuel,
        below.area,
        upward.class,
        upward.month,
        upward.sales,
        upward.customers,
        coalesce(part.sales / nullif(whole.sales, 0), 0) as share
    from upward
    inner join unadjusted as whole using (fuel, area, class, month)
    inner join lineage as below on upward.area = below.ancestor and below.steps > 0
    inner join unadjusted as part
        on
            upward.fuel = part.fuel and below.area = part.area
            and upward.class = part.class and upward.month = part.month
    where not upward.top_is_whole and (below.is_whole or (upward.kind = 'conservation' and upward.steps = 0))
)

select
    fuel,
    area,
    class,
    month,
    {{ exact_sum("if(kind = 'block', sales * share, 0)") }} as block_sales,
    {{ exact_sum('customers * share') }} as block_customers,
    {{ exact_sum("if(kind = 'conservation', sales * share, 0)") }} as conservation
from placed
group by all
