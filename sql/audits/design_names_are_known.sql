/*
purpose: Every area, class and variable that the settings of design peaks name exists.
remedy: Correct the name, or add its file. A driver comes from [[drivers]].
*/
{% set growth = setting('design_peaks.growth_pct') %}
with areas as (
    select unnest([area, fuel || '.' || area, fuel]) as name from {{ ref('peaks.design_areas') }}
    {% if has('core.load_hourly') %}
        union
        select distinct series from {{ ref('core.load_hourly') }}
    {% endif %}
),

known as (
    select
        'area' as kind,
        name
    from areas
    union
    select
        'variable' as kind,
        unnest({{ design_variable_names() }} || ['el_nino'])
    {% if has('raw.drivers') %}
        union
        select
            'variable' as kind,
            {{ driver_name('driver') }}
        from {{ ref('raw.drivers') }}
    {% endif %}
    {% if has('sales.series') %}
        union
        select
            'class' as kind,
            class
        from {{ ref('sales.series') }}
    {% endif %}
),

named as (
    select
        'peak_equation[' || equation_id || ']' as place,
        unnest(['area', 'variable']) as kind,
        unnest([for_areas, variables]) as names
    from {{ ref('raw.design_equations') }}
    union all
    select
        'design_peaks' as place,
        'area' as kind,
        flatten(map_values({{ setting('design_peaks.areas') }}::map (varchar, varchar[])))
        || flatten(map_values({{ setting('design_peaks.lone_areas') }}::map (varchar, varchar[])))
        || {{ growth | list if growth is mapping else [] }}::varchar[] as names
    union all
    select
        'design_peaks' as place,
        'class' as kind,
        {{ (setting('design_peaks.residential_classes') or []) + setting('design_peaks.weather_shares') | list }}
            as names
)

select
    'peakhouse.toml, ' || listed.place || ': there is no ' || listed.kind || ' ''' || listed.name || '''.'
    || {{ offer_nearest('listed.name', 'select name from known as alike where alike.kind = listed.kind') }} as message
from (
    select
        *,
        unnest(names) as name
    from named
) as listed
anti join known as same on listed.kind = same.kind and listed.name = same.name
