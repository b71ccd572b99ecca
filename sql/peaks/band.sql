/*
purpose: An hour of the band in which the system peaks, such as 14:00 to 18:00. Unless `band` is entered, it is the
    shortest run of up to six hours that holds 90% of past peaks, or else the run that holds most. Peaks after
    `factor_years` are not counted.
grain: hour_of_day
columns:
    hour_of_day
*/
{% set entered = setting('class_peaks.band') %}
{% set years = setting('class_peaks.factor_years') %}
with peaks as (
    select hour_of_day from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
    where
        season = {{ setting('class_peaks.season') }} and hour_of_day is not null
        and year <= {{ years[1] if years else 9999 }}
),

runs as (
    select
        starts.first_hour,
        lengths.hours,
        count(*) filter ((hour_of_day - first_hour + 24) % 24 < hours) / count(*) as share
    from peaks
    cross join range(24) as starts (first_hour)
    cross join range(1, 7) as lengths (hours)
    group by starts.first_hour, lengths.hours
),

band as (
    {% if entered %}
        select
            {{ entered[0] }} as first_hour,
            {{ (entered[1] - entered[0]) % 24 + 1 }} as hours
    {% else %}
        select * from runs
        order by least(share, 0.9) desc, hours asc, share desc, first_hour asc
        limit 1
    {% endif %}
)

select unnest(range(first_hour, first_hour + hours)) % 24 as hour_of_day
from band
