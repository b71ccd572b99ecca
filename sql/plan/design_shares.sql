/*
purpose: An area's coincident peak as a share of its system's design peak. Areas that make up a whole are scaled to add
    up to their parent, if all of them have a forecast. Those under `lone_areas` are not scaled.
grain: scenario, fuel, area, period, year, basis, return_years
was: peaks.design_shares
columns:
    scenario
    fuel
    area
    period varchar: 01 to 12, a season's name, or annual.
    year: The year in which the period starts.
    basis varchar: normal, one_in_n, record or typed (an entered temperature).
    return_years integer: For one_in_n, N.
    root varchar: The area at the top.
    scale double: What the equation's result is multiplied by.
    is_scaled boolean: Whether it is scaled, with the parent's other areas, to add up to the parent.
    share double: Its scaled load over the system's peak.
*/
{% set design = 'scenario, fuel, period, year, basis, return_key' %}
with systems as (
    select
        * rename (area as root, peak as system_peak),
        coalesce(return_years, 0) as return_key
    from {{ ref('plan.design_highest') }}
),

loads as (
    select
        systems.*,
        areas.area,
        areas.parent,
        areas.is_whole,
        predictions.peak
    from (
        select
            * rename (period as design_period),
            coalesce(return_years, 0) as return_key
        from {{ ref('plan.design_predictions') }}
        where peak is not null
    ) as predictions
    inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
    inner join systems using (scenario, fuel, root, design_period, basis, return_key, tail, month)
    where predictions.is_coincident or areas.parent is null
),

wholes as (
    select
        ancestor as parent,
        count(*) as part_count
    from {{ ref('peaks.design_lineage') }}
    where steps = 1 and is_whole
    group by all
),

parents as (
    select * exclude (parent) rename (area as parent) from loads
),

links as (
    select
        {{ design }},
        loads.area,
        parents.peak / nullif({{ exact_sum('loads.peak', 'over siblings') }}, 0) as factor
    from loads
    inner join parents using ({{ design }}, parent)
    inner join wholes using (parent)
    where loads.is_whole
    window siblings as (partition by {{ design }}, parent)
    qualify count(*) over siblings = wholes.part_count
),

scales as (
    select
        {{ design }},
        lineage.area,
        list_product(list(links.factor order by lineage.steps)) as factor,
        min(lineage.steps) = 0 as is_scaled
    from {{ ref('peaks.design_lineage') }} as lineage
    inner join links on lineage.ancestor = links.area
    where lineage.is_whole
    group by all
)

select
    loads.*,
    coalesce(scales.factor, 1) as scale,
    coalesce(scales.is_scaled, false) as is_scaled,
    loads.peak * scale / nullif(loads.system_peak, 0) as share
from loads
left join scales using ({{ design }}, area)
where loads.parent is not null
