/*
purpose: A firm class's part of the gas design day. Average load is split by the classes' sales in the month. The peak
    above average load is split by their swing from lowest month to highest, and conservation by their savings.
grain: scenario, area, class, period, year, basis, return_years
columns:
    scenario
    area
    class
    period varchar: 01 to 12, a season's name, or annual.
    year: The year in which the period starts.
    basis varchar: normal, one_in_n, record or typed (an entered temperature).
    return_years integer: For one_in_n, N.
    unit varchar: The unit of a day's gas.
    peak double: The class's use on the design day, after new conservation.
    peak_before_conservation double: The same, before new conservation.
    share_pct double: Its share of the area's peak, before conservation.
*/
{% macro share_of(value) -%}
    {{ value }} / nullif({{ exact_sum(value, 'over (partition by scenario, area, month)') }}, 0)
{%- endmacro %}
with peaks as (
    select * from {{ ref('mart.design_peak') }}
    where fuel = 'gas' and load_source = 'sales'
),

classes as (
    select
        *,
        delivered_before_conservation / day(last_day(month)) as daily,
        max(daily) over in_year - min(daily) over in_year as swing,
        delivered_before_conservation - delivered as saved
    from {{ ref('mart.sales_forecast') }}
    where fuel = 'gas' and service = 'firm'
    window in_year as (partition by scenario, area, class, year(month))
),

shares as (
    select
        scenario,
        area,
        class,
        month,
        {{ share_of('daily') }} as load_share,
        coalesce({{ share_of('swing') }}, load_share) as swing_share,
        coalesce({{ share_of('saved') }}, load_share) as saved_share
    from classes
),

split as (
    select
        * rename (peak_before_conservation as area_peak),
        average_load * load_share + (peak_before_conservation - average_load) * swing_share as own
    from peaks
    inner join shares using (scenario, area, month)
)

select
    * replace (own - conservation * saved_share as peak),
    own as peak_before_conservation,
    100 * own / nullif(area_peak, 0) as share_pct
from split
