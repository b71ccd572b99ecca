/*
purpose: The typed peaks, joined by compound growth and extended at the growth of the nearest two. It needs no
    hourly data. An hourly forecast differs a little between typed years, as its calendars do.
grain: series, year
published_as: mart.peak_trend
columns:
    series
    year
    peak_mw: The annual peak.
    is_typed boolean: Whether the peak is one of those typed.
    growth_pct: Compound growth per year between the typed peaks that this year is worked from.
    load_factor: The typed load factor, if any.
    energy_mwh: Peak x load factor x the hours in the year.
*/
with peaks as (
    select * from {{ ref('raw.peaks') }}
),

pieces as (
    select
        series,
        year,
        peak_mw,
        row_number() over in_time = 1 as is_first,
        lead(year) over in_time as next_year,
        coalesce(
            ln(lead(peak_mw) over in_time / peak_mw) / (next_year - year),
            ln(peak_mw / lag(peak_mw) over in_time) / (year - lag(year) over in_time)
        ) as typed_rate
    from peaks
    window in_time as (partition by series order by year)
),

rated as (
    select
        *,
        coalesce(typed_rate, ln(1 + {{ typed_rate('growth_pct', 'pieces.series') }} / 100)) as rate,
        {{ typed_rate('load_factor', 'pieces.series') }} as load_factor
    from pieces
),

years as (
    select
        peaks.series,
        forecast_years.year
    from peaks
    cross join {{ ref('core.forecast_years') }} as forecast_years
    union
    select
        series,
        year
    from peaks
),

extended as (
    select
        years.series,
        years.year,
        rated.load_factor,
        years.year = rated.year as is_typed,
        rated.peak_mw * if(is_typed, 1, exp(rated.rate * (years.year - rated.year))) as peak_mw,
        {{ rate_to_growth('rated.rate') }} as growth_pct
    from years
    inner join rated on years.series = rated.series
    where (years.year >= rated.year or rated.is_first) and (years.year < rated.next_year or rated.next_year is null)
)

select
    *,
    peak_mw * load_factor * {{ calendar_hours('year') }} as energy_mwh
from extended
where peak_mw is not null
