{# Each period's months, counted from January of the year in which it starts. `seasons` may be false. #}
{% macro offsets_of(seasons) -%}
    select lpad(month::varchar, 2, '0') as period, [month - 1] as offsets
    from range(1, 13) as months (month)
    union all
    select 'annual' as period, range(12) as offsets
    {% if seasons %}
        union all
        select season as period, list_sort(list(month - 1 - 12 * year_offset)) as offsets
        from {{ seasons }}
        group by season
    {% endif %}
{%- endmacro %}

{# The first days of those months, in a row with `year` and `offsets`. #}
{% macro months_from_offsets() -%}
    list_transform(offsets, lambda each: (make_date(year, 1, 1) + to_months(each::integer))::date)
{%- endmacro %}

{# Each row of a table with a `month` date, once for its month, its season and its year. #}
{% macro once_a_period(rows, seasons) -%}
    select
        {{ rows }}.*,
        periods.period,
        periods.offsets,
        year({{ rows }}.month) - periods.month_offset // 12 as year
    from {{ rows }}
    inner join (select *, unnest(offsets) as month_offset from ({{ offsets_of(seasons) }})) as periods
        on month({{ rows }}.month) = periods.month_offset % 12 + 1
{%- endmacro %}

{# A `measure` over the rows of a period's `months`; null if any of them lacks it. #}
{% macro over_period(value) -%}
    case
        when count({{ value }}) < count(*) then null
        when measure = 'peak' then max({{ value }})
        when measure = 'minimum' then min({{ value }})
        when measure = 'customers' then {{ exact_sum(value) }} / max(len(months))
        else {{ exact_sum(value) }}
    end
{%- endmacro %}
