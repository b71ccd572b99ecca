/*
purpose: Daily temperatures that cleaning found faulty.
severity: warn
remedy: `peakhouse check` lists them. [[clean.accept]] keeps a station's range as read, and [[clean.correct]] corrects
    one.
*/
select
    {{ opening_name(noun='Station') }} || ': ' || {{ count_text('count(*)', 'daily temperature') }} || ' '
    || case action when 'missing' then 'removed' when 'flagged' then 'flagged, but used as read,' else action end
    || ' by the rule ' || rule || ', the first ' || {{ amount_text('arg_min(original, (day, variable))') }} || ' C on '
    || min(day) || '.' as message
from {{ ref('stage.weather_day_repairs') }}
where rule not in ('gap', 'user')
group by series, rule, action
