/*
purpose: Meters with no energy, negative hours, or energy far from the median.
severity: warn
remedy: They are kept. See mart.end_use_suspect_meters, and list any that are wrong in `exclude_meters` under [end_use].
*/
select
    format('{:,}', count(*)) || ' suspect meter(s), ' || reason || ', such as '
    || min(meter || ' (' || end_use || ')') || '.' as message
from {{ ref('mart.end_use_suspect_meters') }}
group by reason
