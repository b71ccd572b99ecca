/*
purpose: The band of hours in which the system peaks: typed, or else the shortest run of up to six hours that holds
    nine in ten of its past peaks, or the most. Peaks after `factor_years` are not counted.
grain: hour_of_day
columns:
    hour_of_day
*/
{% set typed = setting('class_peaks.band') %}
{% set years = setting('class_peaks.factor_years') %}
with peaks as (
    select hour_of_day from ({{ system_peaks() }})
    where hour_of_day is not null and year <= {{ years[1] if years else 9999 }}
),

runs as (
    select
        first_hour,
        hours,
        count(*) filter ((hour_of_day - first_hour + 24) % 24 < hours) / count(*) as share
    from peaks
    cross join range(24) as starts (first_hour)
    cross join range(1, 7) as lengths (hours)
    group by first_hour, hours
),

band as (
    {% if typed %}
        select
            {{ typed[0] }} as first_hour,
            {{ (typed[1] - typed[0]) % 24 + 1 }} as hours
    {% else %}
        select * from runs
        order by least(share, 0.9) desc, hours asc, share desc, first_hour asc
        limit 1
    {% endif %}
)

select unnest(range(first_hour, first_hour + hours)) % 24 as hour_of_day
from band
