/*
purpose: The long-run yearly degree sums: each month's mean day, times its days. A station needs every month.
grain: station, follows
columns:
    station
    follows
    yearly_degrees_f double: The sum for a year of 365 days.
*/
with months as (
    select
        station,
        follows,
        month(day) as month,
        {{ exact_mean('degrees_f') }} as daily_f
    from {{ ref('enduse.degree_sums') }}
    group by all
    having count(*) >= 14
)

select
    station,
    follows,
    {{ exact_sum('daily_f * ' ~ common_days('month')) }} as yearly_degrees_f
from months
group by station, follows
having count(*) = 12 and yearly_degrees_f > 0
