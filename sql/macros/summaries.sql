{# The extremes of `load_mw` with their hours, and its energy, by some keys. The earliest hour wins a tie. #}
{% macro extremes(hours, keys) -%}
    with totals as (
        select
            {{ keys }},
            count(load_mw) as hours,
            max(load_mw) as peak_mw,
            min(load_mw) as minimum_mw,
            {{ exact_sum('load_mw') }} as energy_mwh
        from {{ hours }}
        where load_mw is not null
        group by all
    )

    select
        totals.* exclude (load_mw),
        totals.energy_mwh / totals.hours / nullif(totals.peak_mw, 0) as load_factor,
        min(hour_start_utc) filter (load_mw = peak_mw) as peak_hour_utc,
        arg_min(hour_start_local, hour_start_utc) filter (load_mw = peak_mw) as peak_hour_local,
        min(hour_start_utc) filter (load_mw = minimum_mw) as minimum_hour_utc,
        arg_min(hour_start_local, hour_start_utc) filter (load_mw = minimum_mw) as minimum_hour_local
    from {{ hours }}
    inner join (select *, unnest([peak_mw, minimum_mw]) as load_mw from totals) as totals using ({{ keys }}, load_mw)
    group by all
{%- endmacro %}

{# The first hour of a month in which a value is at its highest, to a milliwatt. One whole number ranks both. #}
{% macro first_hour_of_most(value) -%}
    arg_max(hour_start_utc, try(({{ value }} * 1e9)::bigint * 1024 - hour_of_month))
{%- endmacro %}

{# The hours of load that count as what happened, for each series, and for each group when all its members have them. #}
{% macro usable_hours(loads, groups) -%}
    with series_hours as not materialized (
        select
            false as is_group,
            series,
            hour_start_local,
            hour_start_utc,
            if(quality = 'excluded' or rule = 'sign_flip', null, load_mw) as usable_mw,
            coalesce(quality, '') not in ('interpolated', 'filled') as is_measured
        from {{ loads }}
    )

    select * from series_hours
    {% if groups %}
        union all
        select
            true as is_group,
            group_name as series,
            hour_start_local,
            hour_start_utc,
            if(count(usable_mw) = max(group_size), {{ exact_sum('usable_mw') }}, null) as usable_mw,
            bool_or(is_measured) as is_measured
        from series_hours
        inner join (select *, count(*) over (partition by group_name) as group_size from {{ groups }}) using (series)
        group by group_name, hour_start_local, hour_start_utc
        having count(*) = max(group_size)
    {% endif %}
{%- endmacro %}
