/*
purpose: An area, paired with itself or with one of the areas above it.
grain: area, steps
columns:
    area
    steps integer: How far up the ancestor is: 0 for the area itself, and 1 for its parent.
    ancestor varchar: That area.
    is_whole boolean: Whether every link on the way is one of areas that make up a whole.
    top_is_whole boolean: Whether the last link, into the ancestor, is. False with no link.
    is_root boolean: Whether the ancestor has no parent.
*/
with areas_with_sales as (
    select area from {{ ref('sales.readings') }}
)

select * from ({{ area_lineage(ref('raw.sales_areas'), 'select area from areas_with_sales') }})
