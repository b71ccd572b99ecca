/*
purpose: Weather years whose gaps were filled from other years.
severity: warn
remedy: The peaks of those days are not that year's own. simulate.weather_days shows where each came from. Add the
    missing weather, or a second station under [stations].
*/
select
    {{ opening_name() }} || '''s weather years lack ' || sum(missing_days) || ' days, in '
    || string_agg(weather_year::varchar, ', ' order by weather_year) || '. Other years stand in for them.' as message
from {{ ref('simulate.weather_years') }}
where is_drawn and missing_days > 1
group by series
