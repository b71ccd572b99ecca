/*
purpose: A run of {each} hours that are faulty, missing or given twice, or that lie in a range entered under [clean].
    Its values are those of the hour that changed most.
grain: source, series, variable, first_hour_utc, rule, action, detail
for_each: load, weather
columns:
    source varchar: Always {each}.
    series: The {load series|weather station}.
    variable varchar: The column, such as load_mw or temp_c.
    first_hour_utc timestamp: The first hour.
    last_hour_utc timestamp: The last hour.
    hours
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read, in the hour that changed most.
    replacement double: The value used instead.
    detail varchar: A description of the finding.
*/
{% set value = main_variable(each) %}
with hours as (
    select
        series,
        variable,
        hour_start_utc,
        rule,
        original,
        detail,
        if({{ setting('clean.repair') }}, action, 'flagged') as action,
        if({{ setting('clean.repair') }}, replacement, null) as replacement
    from {{ ref('stage.{each}_repairs') }}
    union all by name
    select
        {{ 'series' if each == 'load' else 'station as series' }},
        '{{ value }}' as variable,
        hour_start_utc,
        'duplicate' as rule,
        'dropped' as action,
        first({{ value }} order by abs({{ value }} - kept_{{ value }}) desc, file_id asc, file_row asc) as original,
        any_value(kept_{{ value }}) as replacement,
        'The hour is given more than once; the later file and row win.' as detail
    from {{ ref('stage.{each}_superseded') }}
    group by series, hour_start_utc
    {% if setting('clean.accept') or setting('clean.exclude') or setting('clean.correct') %}
        union all by name
        select distinct
            grid.series,
            '{{ value }}' as variable,
            grid.hour_start_utc,
            'user' as rule,
            ranges.ruling || if(ranges.ruling = 'exclude', 'd', 'ed') as action,
            if(grid.quality = 'corrected', grid.original, grid.reading) as original,
            if(ranges.ruling = 'correct', grid.reading, null) as replacement,
            coalesce(ranges.reason, 'Range ' || ranges.range_number || ' of [[clean.' || ranges.ruling || ']].')
                as detail
        from {{ ref('stage.{each}_grid') }} as grid
        inner join {{ ref('stage.clock_hours') }} as clocks on grid.hour_start_utc = clocks.hour_start_utc
        inner join {{ ref('raw.clean_ranges') }} as ranges
            on coalesce(ranges.series, grid.series) = grid.series
                and clocks.hour_start_local between ranges.first_local and ranges.last_local
        where ranges.source = '{each}' and grid.ruling is not null
    {% endif %}
),

runs as (
    select
        *,
        {{ run_of('series, variable, rule, action, detail') }} as run
    from hours
),

issues as (
    select
        '{each}' as source,
        series,
        variable,
        min(hour_start_utc) as first_hour_utc,
        max(hour_start_utc) as last_hour_utc,
        count(*) as hours,
        rule,
        action,
        detail,
        first(
            { 'original': original, 'replacement': replacement }
            order by abs(original - replacement) desc, original is null asc, hour_start_utc asc
        ) as largest
    from runs
    group by series, variable, rule, action, detail, run
)

select
    *,
    largest['original'] as original,
    largest['replacement'] as replacement
from issues
