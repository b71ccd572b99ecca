/*
purpose: Each year's load factors, worked from typed load research or hourly loads. Where all classes are measured, the
    gap from their band demands and the direct loads to the system's peak goes, pro rata, to the driving classes. Where
    only some are, those that drive take the system's own ratio of peak to band.
grain: class, rate, year
published_as: mart.class_load_research
columns:
    series
    class
    rate
    year
    basis varchar: research (typed), load or meters.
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
    left join ({{ system_peaks() }}) as peaks using (year)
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
    where year in (select year from {{ ref('peaks.years') }} where is_forecast)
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

gaps as (
    select
        year,
        if(year in (select year from part_years), null, peak_mw - band_mw - {{ direct_mw('summed.year') }}) as gap_mw,
        driving_mw,
        system_ratio
    from summed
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
