/*
purpose: The findings about the readings, by the rule that found them, with the longest of each.
*/
select
    sum(hours) as hours,
    source,
    rule,
    action,
    count(*) as findings,
    first(
        if(source = 'load', {{ opening_name() }}, {{ opening_name(noun='Station') }})
        || ', ' || first_hour_utc::date || ': ' || detail
        order by hours desc, issue asc
    ) as longest
from {{ ref('mart.data_issues') }}
group by source, rule, action
order by sum(hours) desc, source asc, rule asc, action asc
