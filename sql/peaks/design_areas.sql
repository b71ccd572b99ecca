/*
purpose: Each area that has peaks, with its place among the others and its weather. That is the weather of its own
    name, or of the nearest area above it, or the only one that the project has.
grain: fuel, area
columns:
    fuel
    area
    unit varchar: MW, or the unit of a day's gas.
    parent varchar: The area that it is part of.
    is_whole boolean: Whether it is one of the areas that add up to the parent; false for a lone area.
    root varchar: The area at the top, which may be itself.
    series: Its weather series, in climate.series_daily; null if there is none.
    measure varchar: Whose extremes it uses: day for gas, and for a record with too few highs and lows; else hour.
*/
with lineage as (
    select * from {{ ref('peaks.design_lineage') }}
),

areas as (
    select distinct
        fuel,
        area,
        unit
    from {{ ref('peaks.design_months') }}
),

stations as (
    select * from {{ ref('climate.series_stations') }}
),

only_weather as (
    select min(series) as series from stations
    having count(distinct station) = 1 or count(distinct series) = 1
),

above as (
    select
        area,
        min(ancestor) filter (steps = 1) as parent,
        bool_and(is_whole) filter (steps = 1) as is_whole,
        arg_max(ancestor, steps) as root,
        arg_min(ancestor, steps) filter (ancestor in (select series from stations)) as series
    from lineage
    group by area
),

placed as (
    select
        areas.*,
        above.parent,
        above.is_whole,
        coalesce(above.root, areas.area) as root,
        coalesce(
            if(areas.area in (select series from stations), areas.area, above.series),
            (select series from only_weather)
        ) as series
    from areas
    left join above using (area)
),

records as (
    select
        series,
        count(lowest_c) >= least(0.9 * count(*), 120) as has_hours
    from {{ ref('climate.series_monthly') }}
    where is_complete
    group by series
)

select
    *,
    if(fuel = 'electric' and has_hours, 'hour', 'day') as measure
from placed
left join records using (series)
