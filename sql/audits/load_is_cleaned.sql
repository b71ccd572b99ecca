/*
purpose: Hours of load that cleaning changed, set aside or flagged.
severity: warn
remedy: `peakhouse check` lists them. [[clean.accept]] keeps a range as read, and [[clean.correct]] corrects one.
*/
select
    {{ opening_name() }} || ': ' || {{ count_text('count(*)', 'hour') }} || ' '
    || case quality
        when 'missing' then 'removed'
        when 'suspect' then 'kept out of the fits'
        when 'measured' then 'flagged, but used as read,'
        else quality
    end
    || ' by the rule ' || rule || ', the first at ' || {{ clock_text('min(hour_start_utc)') }} || ' UTC'
    || if(rule = 'sign_flip', '. The load must be positive.', '.') as message
from {{ ref('core.load_hourly') }}
where rule not in ('user', 'outage', 'clock_shift') and not (rule = 'gap' and load_mw is null)
group by series, rule, quality
