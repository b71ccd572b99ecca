/*
purpose: A class's or rate's load factor in one past year, from entered load research or hourly load: sales / (demand at
    the peak x the year's hours). Demand is the mean over the band, adjusted to the peak hour. If all classes are
    measured, the driving classes share the gap to the system's peak pro rata. If not, they take the system's own ratio
    of peak to band.
grain: class, rate, year
published_as: mart.class_load_research
columns:
    series
    class
    rate
    year
    basis varchar: research (entered), load or meters.
    day: The system's peak day.
    energy_mwh: The year's sales.
    band_mw
    band_adjustment
    peak_mw: Demand at the generator in the system's peak hour.
    load_factor: Sales over peak_mw times the year's hours; null if there is no demand.
    system_peak_mw double: The system's one-hour peak.
    gap_mw double: That peak less all band demands and direct loads; null unless all classes are measured.
*/
with classes as (
    select * from {{ ref('peaks.classes') }}
    where needs_factor
),

system_peaks as (
    select * from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
    where season = {{ setting('class_peaks.season') }}
),

stated as (
    select
        class,
        rate,
        year,
        'research' as basis,
        peaks.day,
        {{ stated_energy() }} as energy_mwh,
        {{ stated_mw('demand') }} / (1 - classes.loss_pct / 100) as band_mw,
        peaks.peak_mw as system_peak_mw
    from {{ ref('raw.load_factors') }}
    inner join classes using (class)
    left join system_peaks as peaks using (year)
    where load_factor is null
),

measured as (
    select * from (
        select * from stated
        union all by name
        select * from {{ ref('peaks.band_demand') }}
    )
    inner join classes using (class)
    qualify row_number() over (partition by class, rate, year order by basis = 'research' desc) = 1
),

wanted as (
    select distinct
        class,
        rate
    from {{ ref('peaks.class_energy') }}
    semi join classes using (class)
    inner join {{ ref('peaks.years') }} using (year)
    where is_forecast
),

summed as (
    select
        year,
        max(system_peak_mw) as peak_mw,
        max(system_peak_mw / nullif(system_band_mw, 0)) as system_ratio,
        {{ exact_sum('band_mw') }} as band_mw,
        {{ exact_sum('if(is_driving, band_mw, 0)') }} as driving_mw
    from (select * from measured qualify {{ is_widest_line('class, year') }})
    group by year
),

part_years as (
    select summed.year from summed
    cross join wanted
    anti join measured
        on
            summed.year = measured.year and wanted.class = measured.class
            and (measured.rate is null or wanted.rate = measured.rate)
),

direct as (
    select
        year,
        {{ exact_sum('peak_mw') }} as direct_mw
    from {{ ref('peaks.direct_loads') }}
    group by year
),

gaps as (
    select
        year,
        if(year in (select year from part_years), null, peak_mw - band_mw - coalesce(direct_mw, 0)) as gap_mw,
        driving_mw,
        system_ratio
    from summed
    left join direct using (year)
)

select
    measured.*,
    system.series,
    gaps.gap_mw,
    if(measured.is_driving, coalesce(1 + gaps.gap_mw / nullif(gaps.driving_mw, 0), gaps.system_ratio, 1), 1)
        as band_adjustment,
    measured.band_mw * band_adjustment as peak_mw,
    measured.energy_mwh / nullif(peak_mw, 0) / {{ factor_hours('year') }} as load_factor
from measured
inner join gaps using (year)
cross join {{ ref('peaks.system') }} as system
