/*
purpose: A series' load in one hour, after cleaning, from its first reading to its last. A missing hour has a null
    load. A retired series is left out, and a folded one is added to the series that took its load.
grain: series, hour_start_utc
joins: as_written
batches: stage.load_grid.series
columns:
    series
    hour_start_utc
    hour_start_local
    hour_start_standard
    load_mw
    quality: measured, missing, interpolated, filled, rescaled, moved, corrected, outage, suspect, excluded,
        clock_split or clock_shared.
    is_fitted boolean: False for an hour that fits and scores leave out: missing, filled, an outage or excluded.
    original_mw double: The reading, where load_mw differs from it.
    rule varchar: The cleaning rule that changed or flagged the hour.
    file_id: The file that it came from, as in raw.load_files.
    file_row
*/
with repairs as (
    select *
    from {{ ref('stage.load_repairs') if setting('clean.repair') else no_repairs(ref('stage.load_superseded')) }}
),

cleaned as not materialized (
    select
        series,
        hour_start_utc,
        clocks.hour_start_local,
        clocks.hour_start_standard,
        repairs.action not in ('set_aside', 'flagged') as is_changed,
        if(is_changed, repairs.replacement, grid.reading) as load_mw,
        case
            when grid.ruling = 'exclude' and load_mw is not null then 'excluded'
            when repairs.action = 'set_aside' then if(repairs.rule = 'outage', 'outage', 'suspect')
            when is_changed then repairs.action
            else grid.quality
        end as quality,
        load_mw is not null and coalesce(grid.ruling, '') <> 'exclude'
        and coalesce(repairs.action in ('rescaled', 'moved', 'flagged'), true) as is_fitted,
        coalesce(grid.original, if(is_changed, grid.reading, null)) as original_mw,
        coalesce(repairs.rule, if(grid.ruling is null, null, 'user')) as rule,
        coalesce(repairs.file_id, grid.file_id) as file_id,
        coalesce(repairs.file_row, grid.file_row) as file_row
    from {{ ref('stage.load_grid') }} as grid
    left join {{ ref('stage.clock_hours') }} as clocks using (hour_start_utc)
    left join repairs using (series, hour_start_utc)
)

{% if setting('fold_series') %}
    {{ with_folded('cleaned', setting('fold_series'), ref('stage.clock_hours')) }}
{% else %}
    select * from cleaned
{% endif %}
{% if setting('retire_series') %}
    where not list_contains({{ setting('retire_series') }}, series)
{% endif %}
