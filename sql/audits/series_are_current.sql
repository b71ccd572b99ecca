/*
purpose: Series whose load stops over 90 days before the latest series' does, and that are forecast all the same.
severity: warn
remedy: Add its later readings. If it has ended, put retire_series = ["NAME"] at the top of peakhouse.toml; or, if its
    load went to another series, fold_series = { "NAME" = "OTHER" }.
*/
with ends as (
    select
        series,
        max(hour_start_local)::date as last_day,
        max(max(hour_start_local)::date) over () as latest_day
    from {{ ref('core.load_hourly') }}
    where load_mw <> 0
    group by series
)

select
    {{ opening_name() }} || ' has no load after ' || last_day || ', though other series run to ' || latest_day
    || '. It is still forecast at full load.' as message
from ends
where latest_day - last_day > 90
