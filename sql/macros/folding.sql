{# Hours like those of core.load_hourly, with each series that `folds` names added to the one that it maps to.
   A part counts from its first reading to its last, and a sum lacks any hour that such a part lacks. A sum has the
   quality and source of its least trusted part. #}
{% macro with_folded(hours, folds, clock_hours) -%}
    select * from (
        with parts as materialized (
            select *, coalesce({{ folds }}[series], series) as whole
            from {{ hours }}
            where list_contains(map_keys({{ folds }}) || map_values({{ folds }}), series)
        ),

        sums as (
            select
                whole as series,
                hour_start_utc,
                if(count(load_mw) = count(*), {{ exact_sum('load_mw') }}, null) as load_mw,
                bool_and(is_fitted) as is_fitted,
                if(count(original_mw) > 0, {{ exact_sum('coalesce(original_mw, load_mw)') }}, null) as original_mw,
                arg_min(
                    { 'quality': quality, 'rule': rule, 'file_id': file_id, 'file_row': file_row },
                    (load_mw is not null, is_fitted, quality = 'measured', parts.series <> whole, parts.series)
                ) as least_trusted
            from parts
            group by whole, hour_start_utc
        ),

        spans as (
            select
                series,
                unnest(generate_series(min(hour_start_utc), max(hour_start_utc), interval 1 hour)) as hour_start_utc
            from sums
            group by series
        )

        select * from {{ hours }}
        where not list_contains(map_keys({{ folds }}) || map_values({{ folds }}), series)
        union all by name
        select
            series,
            hour_start_utc,
            clocks.hour_start_local,
            clocks.hour_start_standard,
            sums.load_mw,
            coalesce(sums.least_trusted.quality, 'missing') as quality,
            coalesce(sums.is_fitted, false) as is_fitted,
            sums.original_mw,
            sums.least_trusted.rule,
            sums.least_trusted.file_id,
            sums.least_trusted.file_row
        from spans
        left join sums using (series, hour_start_utc)
        left join {{ clock_hours }} as clocks using (hour_start_utc)
    )
{%- endmacro %}
