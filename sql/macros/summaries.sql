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
