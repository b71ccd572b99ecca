{# From what the rules found to what each hour holds, and to the list of findings. #}

{# The column of a table that `variable` names. #}
{% macro value_of(kind, table) -%}
    {% if kind == 'load' %}
        {{ table }}.reading
    {% else %}
        case variable
            {% call(name, least, most) for_each_element() %}when '{{ name }}' then {{ table }}.{{ name }}{% endcall %}
            else {{ table }}.reading
        end
    {% endif %}
{%- endmacro %}

{#
    One verdict for each hour of `found`, the lowest `priority` first, after the user's rulings. A value that is
    removed and looks like a code for "no reading" is named a sentinel.
#}
{% macro verdicts(kind, found) -%}
    select
        found.* exclude (rule, detail),
        grid.day,
        {{ value_of(kind, 'grid') }} as original,
        action = 'removed' and found.rule not like '%day' and (
            {{ is_sentinel(value_of(kind, 'grid')) }}
            {{ 'or ' ~ is_sentinel('1.8 * ' ~ value_of(kind, 'grid') ~ ' + 32') if kind == 'weather' else '' }}
        ) as is_code,
        if(is_code, 'sentinel', found.rule) as rule,
        if(is_code, 'The value is a code for "no reading".', found.detail) as detail
    from {{ found }} as found
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid using (series, hour_start_utc)
    where
        coalesce(grid.ruling, '') not in ('accept', 'exclude')
        and (action = 'moved' or {{ value_of(kind, 'grid') }} is not null)
    qualify row_number() over (partition by series, variable, hour_start_utc order by action = 'flagged', priority) = 1
{%- endmacro %}

{#
    Every faulty or missing hour with what takes its place. `missing` has the hours without a reading. `like_days`
    are the offsets of the days that a long gap is filled from; the nearest days serve where those have nothing.
#}
{% macro repairs(kind, missing, like_days) -%}
    with grid as not materialized (
        select *, coalesce(ruling, 'correct') = 'correct' as may_fill from {{ ref('stage.' ~ kind ~ '_grid') }}
    ),

    faults as (
        select * from {{ ref('stage.' ~ kind ~ '_faults') }}
    ),

    holes as (
        select *, {{ run_of('series, variable') }} as run
        from (
            select series, variable, hour_start_utc, rule, original, detail from faults where action = 'removed'
            union all by name
            select *, 'gap' as rule, 'The files have no reading.' as detail
            from ({{ missing }})
            anti join faults using (series, variable, hour_start_utc)
        )
    ),

    gaps as (
        select
            series,
            variable,
            run,
            count(*) as hours,
            min(hour_start_utc) - interval 1 hour as before_utc,
            hours <= {{ setting('clean.interpolate_hours') }} as is_short
        from holes
        group by series, variable, run
        having is_short or hours <= {{ setting('clean.fill_hours') }}
    ),

    -- Each gap with the hour on either side.
    places as (
        select *, unnest(range(hours + 2)) as place, before_utc + to_hours(place) as hour_start_utc from gaps
    ),

    wanted as (
        select
            places.*,
            grid.hour_of_day,
            unnest(if(is_short, [0], list_distinct([0, -2, -1, 1, 2] || {{ like_days }}))) as days_away,
            grid.day + days_away as day
        from places
        inner join grid using (series, hour_start_utc)
    ),

    found as (
        select
            wanted.*,
            if(faults.action <> 'flagged', faults.replacement,
                {{ value_of(kind, 'grid')|replace('variable', 'wanted.variable') }}) as reading
        from wanted
        inner join grid using (series, day, hour_of_day)
        left join faults
            on grid.series = faults.series and wanted.variable = faults.variable
                and grid.hour_start_utc = faults.hour_start_utc
        where (days_away <> 0 or grid.hour_start_utc = wanted.hour_start_utc) and grid.ruling is distinct from 'exclude'
    ),

    guides as (
        select
            series, variable, run, hours, is_short, place, hour_start_utc,
            max(reading) filter (days_away = 0) as own,
            if(is_short, 0, coalesce(
                median(reading) filter (days_away in {{ like_days }}), median(reading) filter (days_away <> 0)
            )) as guide
        from found
        group by series, variable, run, hours, is_short, place, hour_start_utc
    ),

    -- The guide is bent to meet the readings at both ends: in proportion for a positive load, else by a difference.
    fills as (
        select
            series, variable, hour_start_utc, is_short,
            place / (hours + 1) as share,
            {% for name, place in (('before', '0'), ('after', 'hours + 1')) %}
                max(own) filter (place = {{ place }}) over gap as own_{{ name }},
                max(guide) filter (place = {{ place }}) over gap as guide_{{ name }},
            {% endfor %}
            case
                when variable like '%solar%' and not is_short then guide
                when variable = 'load_mw' and least(own_before, own_after, min(guide) over gap) > 0
                    then guide * ((1 - share) * own_before / guide_before + share * own_after / guide_after)
                else guide + (1 - share) * (own_before - guide_before) + share * (own_after - guide_after)
            end as estimate,
            case
                when estimate < 0 and variable in ('humidity_pct', 'wind_m_s') then 0
                when estimate > 100 and variable = 'humidity_pct' then 100
                else estimate
            end as replacement
        from guides
        window gap as (partition by series, variable, run)
        qualify place between 1 and hours
    )

    select
        holes.* exclude (run),
        fills.replacement,
        case when fills.replacement is null then 'missing' when is_short then 'interpolated' else 'filled' end as action
    from holes
    left join fills using (series, variable, hour_start_utc)
    union all by name
    select * exclude (day) from faults where action <> 'removed'
{%- endmacro %}

{# Hours as rows of mart.data_issues: a row for each run, with the values of the hour that changed most. #}
{% macro issue_runs(kind, hours) -%}
    select
        '{{ kind }}' as source,
        series,
        variable,
        min(hour_start_utc) as first_hour_utc,
        max(hour_start_utc) as last_hour_utc,
        count(*) as hours,
        rule,
        action,
        unnest(first(
            {'original': original, 'replacement': replacement}
            order by abs(original - replacement) desc, original is null, hour_start_utc
        )),
        detail
    from (select *, {{ run_of('series, variable, rule, action, detail') }} as run from {{ hours }})
    group by series, variable, rule, action, detail, run
{%- endmacro %}

{# What the rules found, the hours given twice, and the user's own ranges. #}
{% macro hour_issues(kind, key) -%}
    {% set value = main_variable(kind) %}
    with hours as (
        select
            series, variable, hour_start_utc, rule, original, detail,
            {% if setting('clean.repair') %}
                action, replacement
            {% else %}
                'flagged' as action, null::double as replacement
            {% endif %}
        from {{ ref('stage.' ~ kind ~ '_repairs') }}
        union all by name
        select
            {{ key }} as series,
            '{{ value }}' as variable,
            hour_start_utc,
            'duplicate' as rule,
            'dropped' as action,
            first({{ value }} order by abs({{ value }} - kept_{{ value }}) desc, file_id, file_row) as original,
            any_value(kept_{{ value }}) as replacement,
            'The hour is given more than once; the later file and row win.' as detail
        from {{ ref('stage.' ~ kind ~ '_superseded') }}
        group by {{ key }}, hour_start_utc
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
            from (
                select * from {{ ref('stage.' ~ kind ~ '_grid') }}
                inner join {{ ref('stage.clock_hours') }} using (hour_start_utc)
                where ruling is not null
            ) as grid
            inner join {{ ref('raw.clean_ranges') }} as ranges on {{ in_range(kind, 'grid') }}
        {% endif %}
    )

    {{ issue_runs(kind, 'hours') }}
{%- endmacro %}

{# The repairs that are made: none, and no rule is run for them, if the project turns repair off. #}
{% macro repairs_made(kind) -%}
    {% if setting('clean.repair') %}
        select * from {{ ref('stage.' ~ kind ~ '_repairs') }}
    {% else %}
        -- Hours given twice are still settled, and {{ ref('stage.' ~ kind ~ '_superseded') }} lists them.
        select
            '' as series, '' as variable, null::timestamp as hour_start_utc, '' as rule, '' as action,
            0::double as original, 0::double as replacement, 0 as file_id, 0 as file_row
        where false
    {% endif %}
{%- endmacro %}

{% macro changed_values(kind) -%}
    select '{{ kind }}' as source, series, variable, hour_start_utc, rule, action, original, replacement
    from ({{ repairs_made(kind) }})
    where action not in ('set_aside', 'flagged') and coalesce(original, replacement) is not null
    union all
    select
        '{{ kind }}', series, '{{ main_variable(kind) }}', hour_start_utc,
        case when ruling is null then 'clock_change' else 'user' end, quality, original, reading
    from (select *, '{{ main_variable(kind) }}' as variable from {{ ref('stage.' ~ kind ~ '_grid') }})
    anti join ({{ repairs_made(kind) }}) using (series, variable, hour_start_utc)
    where original is not null or quality = 'corrected'
{%- endmacro %}
