/*
purpose: Each linked area of the design peaks, with itself and with every area above it. All their models follow from
    this one, so it says what they need.
grain: area, steps
columns:
    area
    steps integer: How far up the ancestor is: 0 for the area itself, and 1 for its parent.
    ancestor varchar: That area.
    is_whole boolean: Whether every link on the way is one of areas that make up a whole.
    is_root boolean: Whether the ancestor has no parent.
*/
{% set links = ref('raw.design_areas') %}
{{ need(has('climate.series_daily'), 'a [[weather]] source') }}
{{ need(
    has('core.load_hourly') or has('raw.send_out') or has('raw.peak_history'),
    'a [[load]], [[send_out]] or [[peak_history]] source'
) }}
{{ area_lineage(links, 'select area from ' ~ links) }}
