/*
purpose: A station's weather in one hour, after cleaning, from its first reading to its last. A missing hour has
    nulls.
grain: station, hour_start_utc
kind: view
columns:
    station
    hour_start_utc
    temp_c
    temp_f
    dew_point_c
    wet_bulb_c
    humidity_pct
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
    quality
    original_c double: The dry-bulb reading, where temp_c differs from it.
    rule varchar: The cleaning rule that changed or flagged the dry bulb.
    file_id: The file that it came from, as in raw.weather_files.
    file_row
*/
with repaired as (
    select *
    from {{ ref('stage.weather_repairs') if setting('clean.repair') else no_repairs(ref('stage.weather_superseded')) }}
),

repairs as (
    select
        series,
        hour_start_utc,
        {% call(name, least, most) for_each_element() %}
            bool_or(variable = '{{ name }}') as changes_{{ name }},
            max(replacement) filter (variable = '{{ name }}') as new_{{ name }},
        {% endcall %}
        max(replacement) filter (variable = 'temp_c') as new_temp_c,
        max(action) filter (variable = 'temp_c' and action <> 'flagged') as action,
        max(rule) filter (variable = 'temp_c') as rule
    from repaired
    group by all
)

select
    series as station,
    hour_start_utc,
    grid.ruling = 'exclude' as is_excluded,
    case when is_excluded then null when repairs.action is null then grid.reading else new_temp_c end as temp_c,
    case
        when temp_c = grid.reading and grid.quality <> 'corrected' then grid.temp_f else {{ to_fahrenheit('temp_c') }}
    end as temp_f,
    {% call(name, least, most) for_each_element() %}
        case when is_excluded then null when changes_{{ name }} then new_{{ name }} else {{ name }} end as {{ name }},
    {% endcall %}
    case when is_excluded then 'excluded' else coalesce(repairs.action, grid.quality) end as quality,
    coalesce(grid.original, case when is_excluded or repairs.action is not null then grid.reading end) as original_c,
    coalesce(repairs.rule, case when grid.ruling is not null then 'user' end) as rule,
    grid.file_id,
    grid.file_row
from {{ ref('stage.weather_grid') }} as grid
left join repairs using (series, hour_start_utc)
