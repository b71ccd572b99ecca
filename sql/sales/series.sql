/*
purpose: Each class in each area that has sales, with its span and its settings.
grain: fuel, area, class
columns:
    fuel
    area
    class
    parent varchar: The area that it is part of.
    is_whole boolean: Whether it is one of the areas that add up to the parent; false for a lone area.
    root varchar: Its top area: the one above it that has no parent, or else itself.
    unit varchar: The unit of its sales.
    service varchar: firm, interruptible or transport.
    loss_pct double: Losses as a share of delivered load.
    sales_months integer: The months that have sales.
    customer_months integer: The months that have customers.
    uncounted_months integer: The months of sales after the last count of customers.
    first_month date: The first month of history.
    last_month date: The last.
    horizon_month date: The last month to forecast. A backtest looks two years past its test year.
    end_month date: The last month to work out: two past the horizon, as their bills include use within it.
*/
{% set losses = setting('sales_forecast.loss_pct') %}
with spans as (
    select
        fuel,
        area,
        class,
        count(sales) as sales_months,
        count(*) filter (customers > 0) as customer_months,
        min(month) as first_month,
        max(month) as last_month,
        coalesce(datediff('month', max(month) filter (customers is not null), last_month), 0) as uncounted_months
    from {{ ref('sales.history') }}
    group by all
),

entered as (
    select
        {{ setting('sales_forecast.gas_service') }}::map (varchar, varchar) as services,
        {{ losses if losses is mapping else {} }}::map (varchar, double) as losses,
        make_date(max(year) + {{ 2 if fold() else 0 }}, 12, 1) as horizon_month
    from {{ ref('core.forecast_years') }}
)

select
    spans.*,
    links.parent,
    links.is_whole,
    lineage.ancestor as root,
    units.unit,
    case
        when spans.fuel = 'electric' then 'firm'
        else coalesce(
            entered.services[spans.class],
            {% for word in ('transport', 'interruptible') %}
                if(
                    contains(lower(spans.class), '{{ word }}')
                    and not regexp_matches(lower(spans.class), '\b(non|un).?{{ word }}'), '{{ word }}', null
                ),
            {% endfor %}
            'firm'
        )
    end as service,
    coalesce(
        entered.losses[spans.fuel || '.' || spans.class], entered.losses[spans.class], entered.losses[spans.fuel],
        {{ 0 if losses is mapping else losses }}
    ) as loss_pct,
    entered.horizon_month,
    {{ months_later('greatest(entered.horizon_month, max(spans.last_month) over ())', 2) }} as end_month
from spans
cross join entered
inner join {{ ref('sales.units') }} as units on spans.fuel = units.fuel
inner join {{ ref('sales.lineage') }} as lineage on spans.area = lineage.area and lineage.is_root
left join {{ ref('raw.sales_areas') }} as links on spans.area = links.area
