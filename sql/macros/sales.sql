{# A unit's size: energy in MWh, and volume as a negative number of cubic metres. Null if it is unknown. #}
{% macro sales_unit_size(unit) -%}
    {%- set sizes = {
        'kwh': 0.001, 'mwh': 1.0, 'gwh': 1000.0, 'gj': 1 / 3.6, 'tj': 1000 / 3.6,
        'therm': 0.029307107, 'therms': 0.029307107, 'dth': 0.29307107, 'mmbtu': 0.29307107, 'mdth': 293.07107,
        'm3': -1.0, 'ccf': -2.8316846592, 'mcf': -28.316846592, 'mmcf': -28316.846592,
    } -%}
    (case lower({{ unit }}) {% for name, size in sizes.items() %}when '{{ name }}' then {{ size }} {% endfor %}end)
{%- endmacro %}

{# The fuel that a row states, or that its unit implies. #}
{% macro stated_fuel(fuel, unit='null') -%}
    case
        when lower({{ fuel }}) like 'elec%' then 'electric'
        when lower({{ fuel }}) like '%gas' then 'gas'
        when {{ fuel }} is not null then {{ fuel }}
        when not regexp_matches(lower({{ unit }}), 'wh$') then 'gas'
    end
{%- endmacro %}

{#
    The rows of a raw table by class, with fuel and area filled in where the project leaves no doubt, and with
    `to_unit`: what turns an amount into the fuel's unit, or null if nothing can.
#}
{% macro sales_rows(table) -%}
    select
        filled.*,
        nullif(greatest(
            {{ sales_unit_size('coalesce(filled.unit, units.file_unit)') }} / {{ sales_unit_size('units.unit') }}, 0
        ), 0) as to_unit
    from (
        select
            * replace (
                coalesce(
                    {{ stated_fuel('fuel', 'unit') }}, (select min(fuel) from {{ ref('sales.units') }}), 'electric'
                ) as fuel,
                coalesce(area, (
                    select if(count(distinct links.parent) = 1, min(links.parent), 'System')
                    from {{ ref('raw.sales_areas') }} as links
                    anti join {{ ref('raw.sales_areas') }} as above on links.parent = above.area
                )) as area
            )
        from {{ ref(table) }}
    ) as filled
    left join {{ ref('sales.units') }} as units on filled.fuel = units.fuel
{%- endmacro %}

{% macro is_total_class(class) -%}
    (lower({{ class }}) in ('total', 'all', 'all classes', 'all sectors'))
{%- endmacro %}

{# A series in words. #}
{% macro sales_series_name(table='') -%}
    {%- set prefix = table ~ '.' if table else '' -%}
    ({{ prefix }}fuel || ' ' || {{ prefix }}class || ' in ' || {{ prefix }}area)
{%- endmacro %}

{# The first day of every month from one to another. #}
{% macro each_month(first, last) -%}
    unnest(generate_series(({{ first }})::timestamp, ({{ last }})::timestamp, interval 1 month))::date
{%- endmacro %}

{% macro months_later(day, months) -%}
    ({{ day }} + to_months(({{ months }})::integer))::date
{%- endmacro %}

{#
    Levels by month, quarter or year, as levels by month: straight lines through the middle of each period, run on to
    the ends of the first and last. A period gives way to shorter ones inside it.
    `readings` has the keys, period, period_months and value. The result has the keys, month, value and is_spread.
#}
{% macro spread_to_months(readings, keys) -%}
    with covered as (
        select
            {{ keys }},
            period,
            period_months,
            value,
            {{ each_month('period', months_later('period', 'period_months - 1')) }} as month
        from {{ readings }}
    ),

    finest as (
        select * from covered
        qualify period_months = min(period_months) over (partition by {{ keys }}, month)
    ),

    points as (
        select
            {{ keys }},
            period_months,
            value,
            min({{ month_number('month') }}) as first_number,
            max({{ month_number('month') }}) as last_number,
            (first_number + last_number) / 2 as middle
        from finest
        group by {{ keys }}, period, period_months, value
    ),

    lines as (
        select
            *,
            (lead(value) over in_time - value) / nullif(lead(middle) over in_time - middle, 0) as slope_after,
            (value - lag(value) over in_time) / nullif(middle - lag(middle) over in_time, 0) as slope_before,
            if(lag(middle) over in_time is null, first_number, ceil(middle))::integer as from_number,
            coalesce(ceil(lead(middle) over in_time), last_number + 1)::integer as to_number
        from points
        window in_time as (partition by {{ keys }} order by middle, period_months desc)
    )

    select
        {{ keys }},
        {{ numbered_month('number') }} as month,
        value + coalesce(slope_after, slope_before, 0) * (number - middle) as value,
        period_months > 1 or number <> middle as is_spread
    from (select *, unnest(range(from_number, to_number)) as number from lines)
{%- endmacro %}

{# `hdd` or `cdd` for a variable of degree days, such as hdd65 or calendar_cdd18c; otherwise null. #}
{% macro degree_day_kind(name) -%}
    nullif(regexp_extract({{ name }}, '^(?:calendar_)?([hc]dd)(_?\d+([._]\d+)?_?[cf]?)?$', 1), '')
{%- endmacro %}

{# Its base as written, and whether that is in Fahrenheit, as one over 30 with no letter is. #}
{% macro degree_day_base(name) -%}
    try_cast(replace(regexp_extract({{ name }}, '\d+([._]\d+)?'), '_', '.') as double)
{%- endmacro %}

{% macro degree_day_is_f(name) -%}
    ({{ name }} like '%f' or ({{ name }} not like '%c' and coalesce({{ degree_day_base(name) }}, 65) > 30))
{%- endmacro %}

{# A driver's name as formulas spell it. #}
{% macro driver_name(text) -%}
    trim(regexp_replace(lower({{ text }}), '[^\pL\pN]+', '_', 'g'), '_')
{%- endmacro %}

{# Whether a row is in `[climate] normal_years`, or without those, among the latest 30 with the same keys. #}
{% macro is_in_normals(day, keys) -%}
    {%- set years = setting('climate.normal_years') -%}
    {%- if years -%}
        (year({{ day }}) between {{ years[0] }} and {{ years[1] }})
    {%- else -%}
        (row_number() over (partition by {{ keys }} order by {{ day }} desc) <= 30)
    {%- endif -%}
{%- endmacro %}

{# A sentence that offers the nearest of some names. `names` is a query of one column, `name`. #}
{% macro offer_nearest(word, names) -%}
    coalesce((
        select ' The nearest is ''' || {{ nearest_name(word, 'known.name') }} || '''.'
        from ({{ names }}) as known
    ), '')
{%- endmacro %}

{# A row for each driver that another is said to depend on. #}
{% macro national_drivers() -%}
    unnest(flatten(map_values({{ setting('sales_forecast.driver_depends_on') }}::map (varchar, varchar[]))))
{%- endmacro %}
