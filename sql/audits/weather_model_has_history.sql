/*
purpose: Series with too little history for the methods `weather` and `profile`.
severity: warn
remedy: They need two years of hourly load with weather for the same hours. Add more of either, or check [stations].
*/
select {{ opening_name() }} || ' has no `weather` or `profile` forecast: it has ' || shortfall || '.' as message
from {{ ref('weather.response_series') }}
where shortfall is not null
