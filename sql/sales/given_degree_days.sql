/*
purpose: The degree days given by month, with their normals: the mean of that month in the years of the normals, by
    the day. A later row replaces an earlier one. A column with no normal for some month of the year is left out.
grain: place, name, month
columns:
    place varchar: The area; empty for degree days that serve all.
    name varchar: The column's name, such as hdd65.
    month date: The first day of the calendar month.
    actual double: The degree days.
    normal_per_day double: The normal for that month of the year, for one day.
*/
with named as (
    select
        coalesce(area, '') as place,
        regexp_replace(variable, '^(h|c)(eating|ooling)_degree_days', '\1dd') as name,
        period as month,
        value as actual
    from {{ ref('raw.monthly_degree_days') }}
    where value is not null and period_months = 1 and {{ degree_day_kind('name') }} is not null
    qualify row_number() over (partition by place, name, month order by file_id desc, file_row desc) = 1
),

aged as (
    select
        *,
        {{ is_normal_year('place, name, month(month)', 'year(month)') }} as is_normal
    from named
)

select
    *,
    {{ exact_mean('if(is_normal, actual / day(last_day(month)), null)', 'over same_month') }} as normal_per_day
from aged
window same_month as (partition by place, name, month(month))
qualify count(distinct month(month)) filter (is_normal) over (partition by place, name) = 12
