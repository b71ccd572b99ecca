/*
purpose: A calendar month's degree days from [[monthly_degree_days]], with its normal: degree days / days in the month,
    averaged over that month of the normal years. A later row replaces an earlier one. A column is left out unless all
    12 months have a normal.
grain: place, name, month
columns:
    place varchar: The area; empty for degree days that apply to all areas.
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
        first(value order by file_id desc, file_row desc) as actual
    from {{ ref('raw.monthly_degree_days') }}
    where value is not null and period_months = 1
    group by all
),

normal_years as (
    select * from named
    qualify {{ is_normal_year('place, name, month(month)', 'year(month)') }}
),

normals as (
    select
        place,
        name,
        month(month) as month_of_year,
        {{ exact_mean('actual / day(last_day(month))') }} as normal_per_day
    from normal_years
    group by place, name, month_of_year
    qualify count(*) over (partition by place, name) = 12 and {{ degree_day_kind('name') }} is not null
)

select *
from named
inner join normals using (place, name)
where month(named.month) = normals.month_of_year
