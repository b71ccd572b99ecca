{# Each area with itself and with every area above it. `links` has area, parent and is_whole; `areas` is a query. #}
{% macro area_lineage(links, areas) -%}
    with recursive links as (
        select * from {{ links }}
    ),

    areas as (
        {{ areas }}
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
{%- endmacro %}
