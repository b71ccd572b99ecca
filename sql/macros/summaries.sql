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

{# A trend's pieces, each with the span that it covers. The first runs back and the last runs on. #}
{% macro trend_pieces(trend) -%}
    select
        series,
        start_utc,
        trend_mw,
        {{ growth_to_rate('growth_pct') }} as rate,
        case when row_number() over in_time = 1 then '-infinity'::timestamp else start_utc end as from_utc,
        lead(start_utc, 1, 'infinity'::timestamp) over in_time as until_utc
    from {{ trend }}
    window in_time as (partition by series order by start_utc)
{%- endmacro %}

{% macro is_classic() -%}
    {{ 'true' if setting('shape.preset') == 'classic' else 'false' }}
{%- endmacro %}
