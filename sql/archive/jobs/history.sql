/*
purpose: Where each history that a forecast may have been fitted to ends.
*/
with periods as (
    {{ offsets_of(has('raw.peak_seasons') and ref('raw.peak_seasons')) }}
),

ends as (
    {{ no_rows({'source': 'varchar', 'fuel': 'varchar', 'series': 'varchar', 'until_local': 'timestamp'}) }}
    {% if has('core.load_hourly') %}
        union all
        select
            'load' as source,
            'electric' as fuel,
            series,
            hour_start_local + interval 1 hour as until_local
        from {{ ref('core.load_hourly') }}
        where load_mw is not null
    {% endif %}
    {% if has('mart.sales_history') %}
        union all
        select
            'sales' as source,
            fuel,
            area as series,
            month + interval 1 month as until_local
        from {{ ref('mart.sales_history') }}
        where billed_sales is not null
    {% endif %}
    {% if has('peaks.design_history') %}
        union all
        select
            'peaks' as source,
            fuel,
            area as series,
            month + interval 1 month as until_local
        from {{ ref('peaks.design_history') }}
    {% endif %}
    {% if has('peaks.months') %}
        union all
        select
            'peaks' as source,
            'electric' as fuel,
            series,
            make_date(year, month, 1) + interval 1 month as until_local
        from {{ ref('peaks.months') }}
    {% endif %}
    {% if has('mart.past_peak') %}
        union all
        select
            'peaks' as source,
            'electric' as fuel,
            series,
            list_max({{ months_from_offsets() }}) + interval 1 month as until_local
        from {{ ref('mart.past_peak') }}
        inner join periods on season = period
        where month is null
    {% endif %}
)

select
    source,
    fuel,
    series,
    max(until_local) as until_local
from ends
group by all
