/*
purpose: An area of the design peaks, paired with itself or with one of the areas above it.
grain: area, steps
columns:
    area
    steps integer: How far up the ancestor is: 0 for the area itself, and 1 for its parent.
    ancestor varchar: That area.
    is_whole boolean: Whether every link on the way is one of areas that make up a whole.
    is_root boolean: Whether the ancestor has no parent.
*/
with design_areas as (
    select * from {{ ref('raw.design_areas') }}
)

{# Every model of design peaks follows from this one, so it says what they all need. #}
{{ need(has('climate.series_daily'), 'a [[weather]] source') }}
{{ need(
    has('core.load_hourly') or has('raw.send_out') or has('raw.peak_history'),
    'a [[load]], [[send_out]] or [[peak_history]] source'
) }}
select * from ({{ area_lineage('design_areas', 'select area from design_areas') }})
