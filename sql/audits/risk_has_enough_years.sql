/*
purpose: Percentiles that are rarer than the weather record can show. One year in N needs N weather years.
severity: warn
remedy: Add earlier hourly weather, which needs no load beside it. Or under [risk], widen `weather_years` or choose
    other `percentiles`.
*/
with records as (
    select
        series,
        count(*) as years
    from {{ ref('simulate.weather_years') }}
    where is_drawn
    group by series
),

wanted as (
    {{ wanted_percentiles() }}
),

lengths as (
    select distinct years from records
),

unsupported as (
    select
        years,
        string_agg(percentile::varchar, ', ' order by percentile) as percentiles,
        max(ceil(100 / least(percentile, 100 - percentile)))::integer as needed
    from lengths
    cross join wanted
    where years * least(percentile, 100 - percentile) < 100
    group by years
)

select
    format(
        'Too few weather years for percentiles {}: the peaks of {} rest on {}, and the rarest of these needs {}.',
        percentiles, {{ name_list() }}, {{ count_text('years', 'year') }}, needed
    ) as message
from records
inner join unsupported using (years)
group by years, percentiles, needed
