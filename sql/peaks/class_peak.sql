/*
purpose: The bridge from class energy to the planning peak in each forecast year. The lines that are not totals add up
    to the planning peak.
grain: scenario, series, year, line
published_as: mart.class_peak
columns:
    scenario: base; and low and high if the sales forecast has them.
    series
    year: The year in which the season starts.
    line integer: The line's place in the table; the same in every year.
    kind varchar: energy, direct_load, new_load, class_total; unadjusted_peak; embedded_programme, existing_programme,
        new_programme, standby, interruptible, total_reductions; weather_adjustment; planning_peak.
    class
    name varchar: The rate, customer, load or programme.
    is_total boolean: Whether it sums other lines.
    energy_mwh: Sales before new programmes.
    load_factor: The factor that turns them into demand.
    stated_mw double: A reduction as it was stated.
    band_mw: The same as peak_mw, but over the band of hours.
    band_adjustment
    peak_mw: Demand at the generator in the peak hour. Reductions are negative.
*/
with years as (
    select
        scenario,
        year
    from {{ ref('peaks.totals') }}
    where is_forecast
),

details as (
    select
        * exclude (rate),
        rate as name,
        'energy' as kind,
        1 as part
    from {{ ref('peaks.class_demand') }}
    inner join years using (scenario, year)
    union all by name
    select
        * replace (kind || '_load' as kind),
        1 as part
    from {{ ref('peaks.direct_loads') }}
    inner join years using (year)
    union all by name
    select
        * replace (if(kind in ('standby', 'interruptible'), kind, kind || '_programme') as kind),
        0 - reduction_mw as peak_mw,
        2 as part
    from {{ ref('peaks.reductions') }}
    inner join years using (year)
    {% if setting('class_peaks.apply_weather_check') %}
        union all by name
        select
            scenario,
            year,
            'weather_adjustment' as kind,
            adjustment_mw as peak_mw,
            3 as part
        from {{ ref('peaks.class_peak_weather_check') }}
        where is_applied
    {% endif %}
),

banded as (
    select
        *,
        false as is_total,
        peak_mw / coalesce(band_adjustment, 1) as band_mw
    from details
),

counted as (
    select banded.* replace (sums.kind as kind, sums.part as part, if(sums.kind = 'class_total', class, null) as class)
    from banded
    inner join (
        values ('class_total', 1), ('unadjusted_peak', 1), ('total_reductions', 2), ('planning_peak', 3)
    ) as sums (kind, part) on banded.part = sums.part or sums.kind = 'planning_peak'
    where sums.kind <> 'class_total' or banded.class is not null
),

lines as (
    select * from banded
    union all by name
    select
        scenario,
        year,
        part,
        kind,
        class,
        true as is_total,
        {{ exact_sum("if(kind = 'planning_peak', null, counted.energy_mwh)") }} as energy_mwh,
        {{ exact_sum('counted.band_mw') }} as band_mw,
        {{ exact_sum('counted.peak_mw') }} as peak_mw
    from counted
    group by scenario, year, part, kind, class
)

select
    lines.* replace (if(lines.is_total, lines.peak_mw / nullif(lines.band_mw, 0), band_adjustment) as band_adjustment),
    system.series,
    dense_rank() over (
        order by
            lines.part, lines.part = 1 and classes.class is null, classes.listed_at nulls last,
            classes.class nulls last, lines.is_total, list_position([
                'energy', 'direct_load', 'new_load', 'embedded_programme', 'existing_programme', 'new_programme',
                'standby', 'interruptible'
            ], lines.kind),
            lines.listed_at, lines.name, lines.class
    ) as line
from lines
left join {{ ref('peaks.classes') }} as classes on lines.class = classes.class and lines.part = 1
cross join {{ ref('peaks.system') }} as system
