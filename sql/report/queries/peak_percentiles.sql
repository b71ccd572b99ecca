/*
purpose: Percentiles of the peak of the year and of each month, in the first and last forecast years.
*/
with peaks as (
    select
        series,
        scenario,
        period,
        year,
        percentile,
        peak_mw,
        weather_years
    from {{ ref('mart.peak_distribution') }}
    {% if has('mart.group_peak_distribution') %}
        union all
        select
            group_name,
            scenario,
            period,
            year,
            percentile,
            coincident_peak_mw,
            weather_years
        from {{ ref('mart.group_peak_distribution') }}
        where group_name not in (select own.series from {{ ref('mart.peak_distribution') }} as own)
    {% endif %}
)

select *
from peaks
where peak_mw is not null and (period = 'annual' or period similar to '\d\d' and percentile in (10, 50, 90))
qualify year in (min(year) over (), max(year) over ())
order by all
