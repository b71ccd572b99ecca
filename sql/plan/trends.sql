/*
purpose: The pieces of each method's trend under each scenario's entered figures; load is trend x index. A trend that
    follows `growth` starts where history's trend ends, at the entered growth or else the fitted one. One that follows
    `peaks` passes through peak / index in the peak hour of each year with an entered annual peak. Fitted growth is
    damped if it has a half-life: each year then has a fixed share of the year before's.
grain: scenario, method, series, follows, start_utc
scenarios: apart
columns:
    scenario: The scenario, as in plan.entered.
    method
    series
    follows varchar: growth or peaks.
    start_utc timestamp: Where the piece starts. It runs to the next, and the first also runs back.
    trend_mw: The trend at that start.
    growth_pct
    basis varchar: The source of growth: typed peaks or typed growth (both entered), fitted growth or damped growth.
*/
with entered as (
    select * from {{ ref('plan.entered') }}
),

span as (
    select
        min(year) as first_year,
        max(year) as last_year
    from {{ ref('core.forecast_years') }}
),

scenarios as (
    select scenario from {{ ref('plan.scenario_keys') }}
    union all
    select '[forecast]' as scenario
),

fits as (
    select * from {{ ref('growth.trends') }}
    cross join scenarios
),

cases as (
    select
        *,
        {{ entered_rate('entered', 'growth_pct', 'fits') }} as entered_pct,
        {{ entered_rate('entered', 'peak_growth_pct', 'fits') }} as entered_peak_pct
    from fits
),

peak_lists as (
    select
        scenario,
        series,
        list({ 'year': year, 'peak_mw': target_value } order by year) as peaks
    from entered
    where quantity = 'peak' and period = 'annual'
    group by all
),

-- Scenarios with the same peaks are fitted once.
peak_cases as (
    select
        method,
        series,
        coalesce(entered_peak_pct, entered_pct, growth_pct) as lone_pct,
        peaks,
        list(scenario) as scenario_list,
        row_number() over (order by method, series, lone_pct, peaks) as case_id
    from cases
    inner join peak_lists using (scenario, series)
    group by method, series, lone_pct, peaks
),

-- A year outside the forecast takes the hours of the nearest year inside it.
peak_years as (
    select
        case_id,
        method,
        series,
        listed.peak.year as peak_year,
        listed.peak.peak_mw,
        least(greatest(listed.peak.year, first_year), last_year) as year
    from peak_cases
    cross join unnest(peaks) as listed (peak)
    cross join span
),

peak_hours as (
    select
        case_id,
        list({{ epoch_hours('hour_start_utc') }} + 8766 * (peak_year - year)) as hours,
        list(load_index) as indices,
        list(peak_year) as years,
        list(peak_mw) as peaks_mw
    from {{ ref('shape.indices') }}
    inner join peak_years using (method, series, year)
    group by all
),

through_peaks as (
    select
        method,
        series,
        scenario_list,
        {{ udf('recompose.fit_peak_trend', of_series=true) }}(
            series, hours, indices, years, peaks_mw, {{ growth_to_rate('lone_pct') }}
        ) as pieces
    from peak_cases
    inner join peak_hours using (case_id)
),

trends as (
    select
        scenario,
        method,
        series,
        'growth' as follows,
        last_hour_utc as start_utc,
        trend_mw,
        coalesce(entered_pct, growth_pct) as growth_pct,
        if(entered_pct is null, 'fitted growth', 'typed growth') as basis
    from cases
    union all
    select
        scenario,
        method,
        series,
        'peaks' as follows,
        {{ from_epoch_hours('listed.piece.start_hour') }} as start_utc,
        listed.piece.level_mw as trend_mw,
        {{ rate_to_growth('listed.piece.rate') }} as growth_pct,
        case
            when len(pieces) > 1 then 'typed peaks'
            when coalesce(entered_peak_pct, entered_pct) is null then 'fitted growth'
            else 'typed growth'
        end as basis
    from through_peaks
    inner join cases using (method, series)
    cross join unnest(pieces) as listed (piece)
    where list_contains(scenario_list, scenario)
),

fading as (
    select
        *,
        {{ growth_to_rate('growth_pct') }} as rate,
        case
            when basis = 'fitted growth' and growth_pct <> 0
                then {{ damping_share('series') }}
        end as share,
        unnest(range(if(share is null, 0, greatest(last_year - year(start_utc), 0)) + 1)) as years_on
    from trends
    cross join span
)

select
    * replace (
        start_utc + to_hours(8766 * years_on) as start_utc,
        trend_mw * exp(rate * {{ damped_years('series', 'years_on') }}) as trend_mw,
        coalesce({{ rate_to_growth('rate * pow(share, years_on)') }}, growth_pct) as growth_pct,
        if(share is null, basis, 'damped growth') as basis
    )
from fading
