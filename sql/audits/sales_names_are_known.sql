/*
purpose: Every area and class that the project file, block loads or conservation name has sales.
remedy: Correct the name, or add its history under [[sales]].
*/
with series as (
    select * from {{ ref('sales.series') }}
),

declared as (
    select
        *,
        'peakhouse.toml, sales_equation[' || equation_id || ']' as place
    from {{ ref('raw.sales_equations') }}
    where role = 'declared'
),

{% set named_classes = setting('sales_forecast.constant_customers') + setting('sales_forecast.gas_service') | list %}
{% set losses = setting('sales_forecast.loss_pct') %}
named as (
    select
        place,
        'area' as kind,
        unnest(for_areas) as word
    from declared
    union all
    select
        place,
        'class' as kind,
        unnest(for_classes) as word
    from declared
    union all
    select
        'peakhouse.toml, sales_forecast' as place,
        'area' as kind,
        unnest([area, parent]) as word
    from {{ ref('raw.sales_areas') }}
    union all
    select
        'peakhouse.toml, sales_forecast' as place,
        'class' as kind,
        unnest({{ named_classes }}::varchar[]) as word
    union all
    select
        'peakhouse.toml, sales_forecast.loss_pct' as place,
        'fuel or class' as kind,
        unnest({{ losses | list if losses is mapping else [] }}::varchar[]) as word
    {% for table, classes in (('raw.block_loads', 'class, from_class'), ('raw.conservation', 'class')) if has(table) %}
        union all
        select
            path || ', row ' || file_row as place,
            'series' as kind,
            fuel || ' ' || unnest([{{ classes }}]) || ' in ' || area as word
        from ({{ filled_rows(ref(table), ref('sales.units'), ref('raw.sales_areas')) }})
    {% endfor %}
),

names as (
    select distinct
        unnest(['area', 'class', 'series', 'fuel or class', 'fuel or class', 'fuel or class', 'fuel or class']) as kind,
        unnest([area, class, {{ sales_series_name() }}, 'electric', 'gas', class, fuel || '.' || class]) as name
    from series
)

select
    min(named.place) || ': no ' || named.kind || ' ''' || named.word || ''' has sales.'
    || {{ offer_nearest('named.word', 'select name from names where names.kind = named.kind') }} as message
from named
anti join names on named.kind = names.kind and named.word = names.name
where named.word is not null
group by named.kind, named.word
