/*
purpose: A day's degree days, from its mean temperature: hdd65 is max(65 - the mean in F, 0). The normal is that date's
    mean over the normal years, or its month's if the date has none. Normals fill up to three missing days in a month; a
    month that lacks more has no actuals.
grain: place, variable, day
columns:
    place varchar: The weather series.
    variable varchar: The degree days as a formula names them, such as hdd65.
    day
    actual double: The degree days.
    normal double: Their normal.
*/
with wanted as (
    select distinct
        place,
        variable,
        coalesce({{ degree_day_base('variable') }}, 65) as base,
        {{ degree_day_is_f('variable') }} as is_f,
        {{ degree_day_kind('variable') }} = 'hdd' as is_heating
    from {{ ref('sales.weather_sources') }}
    where given_name is null
),

measured as (
    select
        wanted.place,
        wanted.variable,
        daily.day,
        if(wanted.is_f, {{ to_fahrenheit('daily.mean_c') }}, daily.mean_c) as temperature,
        if(
            wanted.is_heating,
            {{ heating_degrees('temperature', 'wanted.base') }}, {{ cooling_degrees('temperature', 'wanted.base') }}
        ) as actual,
        {{ is_normal_year('wanted.place, wanted.variable, month(daily.day), day(daily.day)', 'year(daily.day)') }}
            as is_normal
    from wanted
    inner join {{ ref('climate.series_daily') }} as daily on wanted.place = daily.series
    where daily.mean_c is not null
),

normals as (
    select
        place,
        variable,
        month(day) as month_of_year,
        day(day) as day_of_month,
        {{ exact_mean('actual') }} as normal
    from measured
    where is_normal and strftime(day, '%m%d') <> '0229'
    group by place, variable, month_of_year, rollup (day_of_month)
),

days as (
    select unnest(generate_series(date_trunc('month', min(day)), last_day(max(day)), interval 1 day))::date as day
    from {{ ref('sales.cycle_days') }}
),

joined as (
    select
        monthly.place,
        monthly.variable,
        days.day,
        date_trunc('month', days.day) as month,
        measured.actual as as_measured,
        coalesce(dated.normal, monthly.normal) as normal
    from days
    inner join normals as monthly on month(days.day) = monthly.month_of_year and monthly.day_of_month is null
    left join normals as dated
        on
            monthly.place = dated.place and monthly.variable = dated.variable
            and monthly.month_of_year = dated.month_of_year and day(days.day) = dated.day_of_month
    left join measured
        on monthly.place = measured.place and monthly.variable = measured.variable and days.day = measured.day
),

gaps as (
    select
        place,
        variable,
        month,
        count(*) filter (as_measured is null) as missing_days
    from joined
    group by all
)

select
    *,
    if(missing_days <= 3, coalesce(as_measured, normal), null) as actual
from joined
inner join gaps using (place, variable, month)
