{# A month's number in time, for positions and lags. #}
{% macro month_number(day) -%}
    (12 * year({{ day }}) + month({{ day }}))
{%- endmacro %}

{% macro numbered_month(number) -%}
    make_date(({{ number }} - 1) // 12, ({{ number }} - 1) % 12 + 1, 1)
{%- endmacro %}

{# The first day of every month from one to another. #}
{% macro each_month(first, last) -%}
    unnest(generate_series(({{ first }})::timestamp, ({{ last }})::timestamp, interval 1 month))::date
{%- endmacro %}

{% macro months_later(day, months) -%}
    ({{ day }} + to_months(({{ months }})::integer))::date
{%- endmacro %}

{# The `year` and `part` of 2015, 2015-07 or 2015-summer. A spreadsheet writes the first two as 2015.0 and 2015-07-01. #}
{% macro period_parts(text) -%}
    regexp_extract(lower({{ text }}), '^([12]\d{3})(?:\.0+|[-/ ]+(.+?)(?:-01(?:[ t]00:00:00)?)?)?$', ['year', 'part'])
{%- endmacro %}

{# Whether some months have ended by `as_of`. A row with no date is kept, for an audit to refuse. #}
{% macro has_ended(first_day, months) -%}
    coalesce({{ months_later(first_day, months) }} - 1 <= {{ setting('as_of') }}, true)
{%- endmacro %}

{#
    Levels by month, quarter or year, as levels by month: straight lines through the middle of each period, run on to
    the ends of the first and last. Where periods overlap, the shorter one is used.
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
        qualify rank() over (partition by {{ keys }}, month order by period_months) = 1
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
