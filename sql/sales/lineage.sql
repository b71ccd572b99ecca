/*
purpose: Each area with itself and with every area above it.
grain: area, steps
columns:
    area
    steps integer: How far up the ancestor is: 0 for the area itself, and 1 for its parent.
    ancestor varchar: That area.
    is_whole boolean: Whether every link on the way is one of areas that make up a whole.
    top_is_whole boolean: Whether the last link, into the ancestor, is. False with no link.
    is_root boolean: Whether the ancestor has no parent.
*/
with recursive links as (
    select * from {{ ref('raw.sales_areas') }}
),

areas as (
    select area from {{ ref('sales.readings') }}
    union
    select unnest([area, parent]) from links
),

upward as (
    select
        area,
        0 as steps,
        area as ancestor,
        true as is_whole,
        false as top_is_whole
    from areas
    union all
    select
        upward.area,
        upward.steps + 1,
        links.parent,
        upward.is_whole and links.is_whole,
        links.is_whole
    from upward
    inner join links on upward.ancestor = links.area
)

select
    *,
    steps = max(steps) over (partition by area) as is_root
from upward
