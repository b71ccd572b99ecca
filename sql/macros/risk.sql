{# One unshifted draw for each weather year of some `draws`, with no model error or growth uncertainty. #}
{% macro weather_only_draws(draws) -%}
    select distinct
        year, weather_year as draw, weather_year, 0 as shift_days, 0::double as level_deviate, null as seed, draw_count
    from {{ draws }}
{%- endmacro %}

{# The percentiles to give. A backtest always has the deciles, which it scores. #}
{% macro wanted_percentiles(also=[]) -%}
    {% set deciles = '|| range(10, 100, 10)' if fold() else '' %}
    select distinct unnest({{ setting('risk.percentiles') }} {{ deciles }}{{ ' || ' ~ also if also else '' }}) as percentile
{%- endmacro %}

{# A percentile of a sorted list, as quantile_cont gives it. That function takes only constants. #}
{% macro read_at(values, percentile) -%}
    {% set place = '(1 + (len(' ~ values ~ ') - 1) * ' ~ percentile ~ ' / 100)' %}
    {% set below = values ~ '[floor(' ~ place ~ ')::integer]' %}
    ({{ below }} + {{ place }} % 1 * ({{ values }}[ceil({{ place }})::integer] - {{ below }}))
{%- endmacro %}

{#
    The place in the draws, in percent, at which to read a value with these odds of a lower one. The spread of n years
    understates that of the next one, in variance by (n - 1) / (n + 1). So the odds are raised to the root of the inverse.
#}
{% macro widened_percentile(odds, years) -%}
    {% set widening = 'sqrt(1 + 2 / greatest(' ~ years ~ ' - 1, 1))' if setting('risk.allow_for_few_years') else '1' %}
    (100 / (1 + pow({{ odds }}, -{{ widening }})))
{%- endmacro %}

{#
    Percentiles of some measures over the rows of `draws` that share the keys.

    All periods and measures are read at the same place, and what holds between them in every draw then holds between
    their percentiles. Those of `also` are given whatever is set.
#}
{% macro draw_percentiles(draws, keys, measures, also=[]) -%}
    with sorted as (
        select
            {{ keys }},
            {% for measure in measures %}
                list_sort(list({{ measure }}::double)) as sorted_{{ measure }},
            {% endfor %}
            len(list_distinct(list(weather_year))) as weather_years
        from {{ draws }}
        group by all
    ),

    placed as (
        select
            *,
            {{ widened_percentile('percentile / (100 - percentile)', 'weather_years') }} as draw_percentile
        from sorted
        cross join ({{ wanted_percentiles(also) }})
    )

    select
        {{ keys }},
        {% for measure in measures %}
            {{ read_at('sorted_' ~ measure, 'draw_percentile') }} as {{ measure }},
        {% endfor %}
        percentile,
        draw_percentile,
        weather_years
    from placed
{%- endmacro %}

{# A key that ranks single-precision values, and equal ones by month. One number is far quicker than a pair. #}
{% macro then_by_month(value) -%}
    ({{ value }}::double + month_number * 1e-12 * (abs({{ value }}::double) + 1e-9))
{%- endmacro %}

{# Each period of each draw of some `months`: the figures of its highest, lowest and steepest month. #}
{% macro periods_by_draw(months, periods, draws) -%}
    with totals as (
        select
            scenario,
            series,
            year,
            period,
            draw,
            {# Months of single-precision energy add up exactly in double precision, in any order. #}
            sum(energy_mwh::double) as energy_mwh,
            max(months.peak_mw) as peak_mw,
            min(months.minimum_mw) as minimum_mw,
            max(months.ramp_mw) as ramp_mw,
            arg_min(month_number, {{ then_by_month('-months.peak_mw') }}) as month_number,
            arg_min(minimum_hour_local, {{ then_by_month('months.minimum_mw') }}) as minimum_hour_local,
            arg_min(ramp_hour_local, {{ then_by_month('-months.ramp_mw') }}) as ramp_hour_local
        from {{ months }} as months
        inner join {{ periods }} using (month_number)
        group by all
    )

    select
        totals.*,
        draws.weather_year,
        draws.shift_days,
        highest.peak_hour_utc,
        highest.peak_hour_local,
        highest.members_mw,
        highest.layers_mw,
        make_date(draws.weather_year, 1, 1) + draws.shift_days
        + (highest.peak_hour_local::date - make_date(year, 1, 1))::integer as weather_day
    from totals
    inner join {{ draws }} as draws using (year, draw)
    inner join {{ months }} as highest using (scenario, series, year, month_number, draw)
{%- endmacro %}

{# A margin that is entered as one number or by quarter, as a factor. #}
{% macro with_margin(key, quarter) -%}
    {%- set entered = setting('risk.' ~ key) -%}
    (1 + {{ entered }}{{ '' if entered is number else '[' ~ quarter ~ ']' }} / 100)
{%- endmacro %}
