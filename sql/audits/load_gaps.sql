/*
purpose: Hours with no load.
severity: warn
remedy: They are left out of the fits. In core.load_hourly their quality is 'missing'.
*/
with gaps as (
    select
        series,
        count(*) as hours,
        min(hour_start_utc) as first_hour_utc
    from {{ ref('core.load_hourly') }}
    where load_mw is null
    group by series
)

select
    'There is no load for ' || {{ count_text('hours', 'hour') }} || ' of ' || {{ name_list() }} || ', the first at '
    || {{ clock_text('first_hour_utc') }} || ' UTC.' as message
from gaps
group by hours, first_hour_utc
