/*
purpose: A unit's energy in each month, for every shape set. Like months are averaged over the years, and February has
    28 days.
grain: shape_set, end_use, month
published_as: mart.end_use_monthly_energy
columns:
    shape_set
    end_use
    month
    mean_kwh double: The weighted mean over meters.
    minimum_kwh double: The lowest meter's.
    maximum_kwh double: The highest meter's.
    monthly_factor double: The month's daily energy over the year's; null unless all 12 months are known.
    daily_kwh
    annual_kwh: The sum of the months; null unless all 12 are known.
    meters: The meters, in the year that had the most.
    years integer: The years averaged.
*/
with calendar as (
    select
        *,
        {{ common_days('month') }} as days
    from {{ ref('raw.end_use_months') }}
),

months as (
    {% if has('enduse.meter_month_sums') %}
        select
            shape_set,
            end_use,
            month(month_start) as month,
            {{ exact_mean('w_daily_kwh / w_meters') }} as daily_kwh,
            {{ exact_mean('minimum_daily_kwh') }} as minimum_daily_kwh,
            {{ exact_mean('maximum_daily_kwh') }} as maximum_daily_kwh,
            max(meters) as meters,
            count(*) as years
        from {{ ref('enduse.meter_month_sums') }}
        group by all
        {{ 'union all' if has('raw.library_months') else '' }}
    {% endif %}
    {% if has('raw.library_months') %}
        select
            shape_set,
            end_use,
            month,
            kwh / {{ common_days('library_month') }} as daily_kwh,
            null::double as minimum_daily_kwh,
            null::double as maximum_daily_kwh,
            null as meters,
            null as years
        from {{ ref('raw.library_months') }}
        inner join calendar using (library_month)
    {% endif %}
)

select
    *,
    daily_kwh * days as mean_kwh,
    minimum_daily_kwh * days as minimum_kwh,
    maximum_daily_kwh * days as maximum_kwh,
    case when count(*) over in_year = 12 then {{ exact_sum('daily_kwh * days', 'over in_year') }} end as annual_kwh,
    daily_kwh * 365 / nullif(annual_kwh, 0) as monthly_factor
from months
inner join calendar using (month)
window in_year as (partition by shape_set, end_use)
