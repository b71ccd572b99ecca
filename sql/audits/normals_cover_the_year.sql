/*
purpose: Each series has normal weather for every month.
severity: warn
remedy: A month needs weather on nine days in ten. Add weather, or widen normal_years under [climate].
*/
with served as (
    select distinct series from {{ ref('climate.series_stations') }}
)

select
    {{ opening_name() }} || ' has no normal weather for '
    || if(count(*) = 12, 'any month', string_agg(monthname(make_date(2001, months.month, 1)), ', ' order by month))
    || '.' as message
from served
cross join range(1, 13) as months (month)
anti join {{ ref('mart.normal_weather') }} using (series, month)
group by series
