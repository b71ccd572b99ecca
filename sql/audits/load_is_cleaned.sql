/*
purpose: Hours of load that cleaning changed or set aside.
severity: warn
remedy: `peakhouse check` lists them. [[clean.accept]] keeps a range as read, and [[clean.correct]] puts one right.
*/
select
    series || ': ' || format('{:,}', count(*)) || ' hour(s) '
    || case quality when 'missing' then 'removed' when 'measured' then 'flagged' else quality end
    || ' by the rule ' || rule || ', the first at ' || {{ clock_text('min(hour_start_utc)') }} || ' UTC'
    || if(rule = 'sign_flip', '. The load must be positive, so they are not fitted.', '.') as message
from {{ ref('core.load_hourly') }}
where rule not in ('user', 'outage') and not (rule = 'gap' and load_mw is null)
group by series, rule, quality
