/*
purpose: A public holiday, or one entered by date. Low load on these days is not taken for a fault.
grain: day_off
columns:
    day_off date: The local date.
*/
with days as (
    select distinct day from {{ ref('stage.load_days') }}
),

years as (
    select
        year(min(day))::integer as first_year,
        year(max(day))::integer as last_year
    from days
)

select days.day as day_off
from days
semi join {{ ref('raw.holidays') }} as own
    on days.day = own.day or (month(days.day) = own.month and day(days.day) = own.day_of_month)
{% if setting('holidays') %}
    union
    select unnest({{ udf('holidays.public_holidays') }}({{ setting('holidays') }}, first_year, last_year)).day
    from years
{% endif %}
