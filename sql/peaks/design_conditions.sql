/*
purpose: One design condition for an area's peak, in one month in which it may come. `normal` is the mean temperature at
    past peaks: the hot ones or the cold ones, whichever were more common. A season's or year's design is tried in its
    most extreme month, and in months within 3 C of it. The hottest or coldest hour is seldom the peak hour, so one-in-N
    and record temperatures are moved by the usual gap between the two.
grain: fuel, area, period, basis, return_years, tail, month
columns:
    fuel
    area
    period varchar: 01 to 12, a season's name, or annual.
    basis varchar: normal, one_in_n, record or typed (an entered temperature).
    return_years integer: For one_in_n, N.
    tail varchar: cold or hot.
    month: A month in which it may come.
    design_temp_c
    temp_c: The temperature that the equation is given.
    low_c
    evening double: The share of such peaks that were in the evening.
    cold_snap double: The share that were in a cold snap; 1 for a cold design other than normal.
    covered_pct
    record_years: The years that covered_pct rests on.
*/
with areas as (
    select * rename (measure as own_measure) from {{ ref('peaks.design_areas') }}
),

periods as (
    select * rename (month as month_of_year) from {{ periods_of(ref('core.seasons')) }}
),

history as (
    select
        peaks.* exclude (period),
        periods.*,
        year(peaks.month) + periods.year_offset as period_year,
        count(distinct month(peaks.month)) over (partition by fuel, area, periods.period) as months_seen
    from {{ ref('peaks.design_history') }} as peaks
    inner join periods on month(peaks.month) = periods.month_of_year
    where not peaks.is_coincident
),

period_peaks as (
    select * from history
    window in_period as (partition by fuel, area, period, period_year)
    qualify count(*) over in_period = months_seen and row_number() over (in_period order by peak desc, month asc) = 1
),

designs as (
    select
        fuel,
        area,
        period,
        tail,
        'normal' as basis,
        null as return_years,
        'day' as measure,
        {{ weather_mean('temp_c') }} as design_temp_c
    from period_peaks
    group by fuel, area, period, tail
    qualify row_number() over (partition by fuel, area, period order by count(*) desc, max(peak) desc, tail asc) = 1
    union all
    select
        fuel,
        area,
        period,
        tail,
        basis,
        return_years,
        measure,
        temp_c
    from {{ ref('climate.design_temperature') }}
    inner join areas using (series)
    where
        (basis in ('one_in_n', 'record') and measure = own_measure)
        or (basis = 'typed' and measure = if(fuel = 'gas', 'day', 'hour'))
),

months as (
    select
        fuel,
        area,
        period,
        tail,
        month_of_year as month,
        coalesce({{ weather_mean('temp_c - extreme_c') }}, 0) as gap_c,
        {{ weather_mean('low_c - temp_c') }} as to_low_c,
        {{ weather_mean('evening') }} as evening,
        {{ weather_mean('cold_snap') }} as usual_snap,
        if(tail = 'hot', 1, -1) as sign,
        sign * min(normal_mean_c) as severity
    from history
    group by fuel, area, period, tail, month_of_year
    qualify severity >= max(severity) over (partition by fuel, area, period, tail) - 3
),

conditions as (
    select
        *,
        ({{ setting('design_peaks.preset') }} <> 'classic' or measure = 'day')
        and fuel = 'electric' and basis in ('one_in_n', 'record') as is_moved,
        design_temp_c + if(is_moved, gap_c, 0) as temp_c,
        temp_c + to_low_c as low_c,
        if(basis = 'normal', usual_snap, (tail = 'cold')::integer) as cold_snap
    from designs
    inner join months using (fuel, area, period, tail)
    inner join areas using (fuel, area)
),

past as (
    select
        series,
        period,
        tail,
        measure,
        list(temp_c) as past_c
    from {{ ref('climate.period_extremes') }}
    where {{ is_in_span('year', 'climate.design_years') }}
    group by all
)

select
    *,
    if(fuel = 'electric' and basis = 'normal', null, len(past_c)) as record_years,
    100 * len(list_filter(past_c, lambda past: sign * (past - design_temp_c) < 1e-9)) / record_years as covered_pct
from conditions
left join past using (series, period, tail, measure)
