/*
purpose: The peaks entered under [forecast], joined by compound growth and extended at the growth of the nearest two. It
    needs no hourly data. An hourly method differs a little between the entered years, as its calendars do.
grain: series, year
published_as: mart.peak_trend
columns:
    series
    year
    peak_mw: The annual peak.
    is_typed boolean: Whether the peak is one of those entered.
    growth_pct: Compound growth per year between the entered peaks that this year is worked from.
    load_factor: The entered load factor, if any.
    energy_mwh: Peak x load factor x the hours in the year.
*/
{{ need(has('raw.peaks'), '`peak_mw` under [forecast]') }}
with entered as (
    select * from {{ ref('plan.entered') }}
    where scenario = '[forecast]'
),

given as (
    select
        *,
        0 as remoteness,
        coalesce(
            100 * (pow(lead(target_value) over in_time / target_value, 1 / (lead(year) over in_time - year)) - 1),
            100 * (pow(target_value / lag(target_value) over in_time, 1 / (year - lag(year) over in_time)) - 1),
            {{ entered_rate('entered', 'growth_pct', 'peaks') }}
        ) as growth_pct
    from entered as peaks
    where quantity = 'peak'
    window in_time as (partition by series order by year)
),

years as (
    select * from given
    union all by name
    select * from {{ ref('plan.entered_paths') }}
    where scenario = '[forecast]' and remoteness > 0 and growth_pct is not null
),

rated as (
    select
        * rename (target_value as peak_mw),
        {{ entered_rate('entered', 'load_factor', 'years') }} as load_factor
    from years
)

select
    *,
    remoteness = 0 as is_typed,
    peak_mw * load_factor * {{ calendar_hours('year') }} as energy_mwh
from rated
