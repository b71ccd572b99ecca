/*
purpose: Hours with no load.
severity: warn
remedy: They are left out of the fits. In core.load_hourly their quality is 'missing'.
*/
select
    series || ' has no load for ' || format('{:,}', count(*)) || ' hour(s), the first at '
    || {{ clock_text('min(hour_start_utc)') }} || ' UTC.' as message
from {{ ref('core.load_hourly') }}
where load_mw is null
group by series
