/*
purpose: Series whose weather ends long before their load does.
severity: warn
remedy: The weather models can't use the later load, and start from an old level. Add the later weather.
*/
select
    {{ opening_name() }} || ' has load to ' || last_load_day || ', but weather only to ' || last_day
    || '.' as message
from {{ ref('weather.response_series') }}
where shortfall is null and last_load_day - last_day > 90
