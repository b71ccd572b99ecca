{# The energy of a row of raw.class_energy or raw.load_factors, in MWh. #}
{% macro stated_energy() -%}
    coalesce(
        energy_mwh, energy_gwh * 1000, energy_kwh / 1000,
        energy * case lower(unit) when 'kwh' then 0.001 when 'mwh' then 1 when 'gwh' then 1000 end
    )
{%- endmacro %}

{# A figure that a file gives in MW or in kW, in MW. #}
{% macro stated_mw(name) -%}
    coalesce({{ name }}_mw, {{ name }}_kw / 1000)
{%- endmacro %}

{# A row's `kind`, whatever its case and hyphens. #}
{% macro stated_kind() -%}
    regexp_replace(lower(kind), '[^a-z]', '', 'g')
{%- endmacro %}

{% macro file_order() -%}
    (file_id::bigint << 32) + file_row
{%- endmacro %}

{# The hours of a year in a load factor. #}
{% macro factor_hours(year) -%}
    {{ calendar_hours(year) if setting('class_peaks.year_hours') == 'actual' else '8760' }}
{%- endmacro %}

{# A class and its rate, in words. #}
{% macro class_and_rate() -%}
    ('''' || class || '''' || coalesce(', rate ''' || rate || '''', ''))
{%- endmacro %}

{# For `qualify`: a whole class's row, or its rates' rows where it has none, so that nothing counts twice. #}
{% macro is_widest_line(keys) -%}
    (rate is null or not bool_or(rate is null) over (partition by {{ keys }}))
{%- endmacro %}

{# Named figures, with `stated_mw` in each year from a name's first to the last of `years`. A gap keeps the latest. #}
{% macro yearly_figures(rows, figure, years) -%}
    select
        name,
        class,
        kind,
        stated_mw,
        listed_at,
        unnest(range(year, coalesce(next_year, (select max(year) + 1 from {{ years }})))) as year
    from (
        select
            name,
            class,
            year,
            {{ stated_kind() }} as kind,
            {{ stated_mw(figure) }} as stated_mw,
            min({{ file_order() }}) over (partition by name, class) as listed_at,
            lead(year) over (partition by name, class order by year) as next_year
        from {{ rows }}
        where stated_mw is not null
    )
{%- endmacro %}

{# The rows of raw.past_peaks that have a peak, with their series, month, day and hour worked out. #}
{% macro dated_peaks(rows, system) -%}
    select
        path,
        file_row,
        {{ file_order() }} as listed_at,
        coalesce(series, (select system.series from {{ system }} as system)) as series,
        lower(season) as season,
        year(coalesce(date, period)) as year,
        month(coalesce(date, if(period_months = 1, period, null))) as month,
        coalesce(date, if(period_months = 1, period + try_cast(day as tinyint) - 1, null)) as day,
        coalesce(hour_starting, hour_ending - 1) as hour_of_day,
        {{ stated_mw('peak') }} as peak_mw,
        cdd,
        hdd
    from {{ rows }}
    where {{ stated_mw('peak') }} is not null
{%- endmacro %}

{# One class-peak equation's `peak_mw` by scenario, weather and year, from rows like those of peaks.class_variables. #}
{% macro predicted_class_peaks(equation_id, variables, fits) -%}
    {%- set design = setting('class_peaks.designs')[equation_id - 1] -%}
    select
        scenario,
        weather,
        year(terms.period) as year,
        {{ equation_value('terms.x', 'fits.regression.estimates') }}
        + {{ error_at('fits.regression', 'year(terms.period)') }} as level,
        {{ 'exp(level)' if design.left[0] == 'log' else 'level' }} as peak_mw
    from ({{ equation_terms([none] * (equation_id - 1) + [design], variables, 'scenario, weather') }}) as terms
    inner join {{ fits }} as fits on fits.equation_id = {{ equation_id }} and fits.is_usable
{%- endmacro %}

{# The energy of each calendar year that has load in nineteen hours of twenty; the others count as the mean. #}
{% macro whole_year_energy(hours, keys) -%}
    select
        {{ keys }},
        year(hour_start_local) as year,
        {{ exact_mean('load_mw') }} * {{ calendar_hours('max(year(hour_start_local))') }} as energy_mwh
    from {{ hours }}
    group by {{ keys }}, year(hour_start_local)
    having count(load_mw) >= 0.95 * 8760
{%- endmacro %}
