/*
purpose: The electric peak hour and the gas peak day at each design temperature, by month, season and year. Areas'
    coincident peaks add up to their parent's; their own peaks don't. Conservation is shared out by peak.
grain: scenario, fuel, area, period, year, basis, return_years
published_as: mart.design_peak
columns:
    scenario: base; and low and high where sales have them.
    fuel
    area: The area, which may be a load series.
    period varchar: 01 to 12, a season's name, or annual.
    year: The year in which the period starts.
    basis varchar: normal, one_in_n, record or typed (an entered temperature), as in mart.design_temperature.
    return_years integer: For one_in_n, N.
    unit varchar: MW, or the unit of a day's gas.
    peak double: The area's own peak, after new conservation, and at least its coincident one. Null if its history has
        only coincident peaks.
    peak_before_conservation double: The same, before new conservation.
    conservation double: The difference.
    coincident_peak double: Its load at the peak of the area at the top, after new conservation.
    coincident_before_conservation double: The same, before new conservation.
    month date: The first day of the month of its own peak.
    tail varchar: cold or hot.
    design_period varchar: The period whose design temperature gives the peak: this one, or one of its months.
    design_temp_c
    design_temp_f double: The same, in Fahrenheit.
    peak_temp_c double: The temperature that the equation is given: the design, moved to the peak hour if need be.
    covered_pct
    record_years: The years that covered_pct rests on.
    average_load: The month's average load, before conservation.
    load_source
*/
{% set design = 'scenario, fuel, period, year, basis, return_key' %}
with conditions as (
    select
        * exclude (return_years) rename (period as design_period, month as month_of_year, temp_c as peak_temp_c),
        coalesce(return_years, 0) as return_key
    from {{ ref('peaks.design_conditions') }}
),

own as (
    select
        *,
        ({{ setting('design_peaks.conservation_factor') }}::map (varchar, double))[fuel] as factor,
        least(saved_share * coalesce(factor * average_load / nullif(own_peak, 0), 1), 1) as own_saved
    from (
        select
            * rename (peak as own_peak),
            month(month) as month_of_year,
            coalesce(return_years, 0) as return_key
        from {{ ref('plan.design_highest') }}
    )
    inner join conditions using (fuel, area, design_period, basis, return_key, tail, month_of_year)
    inner join {{ ref('plan.design_future_loads') }} using (scenario, fuel, area, month)
),

systems as (
    select * rename (area as root) from own
),

parts as (
    select
        {{ design }},
        shares.area,
        shares.share * systems.own_peak as at_system,
        if(systems.load_source = 'sales', systems.own_saved, null) as system_saved
    from (
        select
            *,
            coalesce(return_years, 0) as return_key
        from {{ ref('plan.design_shares') }}
    ) as shares
    inner join systems using ({{ design }}, root)
),

joined as (
    select * from own
    full join parts using ({{ design }}, area)
),

peaks as (
    select
        joined.* exclude (return_years),
        areas.unit,
        areas.parent is null as is_root,
        if(at_system > own_peak, at_system, own_peak) as peak_before_conservation,
        peak_before_conservation * coalesce(system_saved, own_saved) as conservation,
        peak_before_conservation - conservation as peak,
        if(is_root, own_peak, at_system) as coincident_before_conservation,
        coincident_before_conservation * (1 - if(is_root, own_saved, coalesce(system_saved, 0))) as coincident_peak
    from joined
    inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
),

periods as (
    select * from {{ periods_of(ref('core.seasons')) }}
),

nested as (
    select
        shorter.period as shorter_period,
        longer.period,
        max(longer.year_offset) as year_offset
    from periods as shorter
    inner join periods as longer on shorter.month = longer.month and shorter.period_months < longer.period_months
    group by shorter.period, longer.period
    having min(shorter.year_offset) = 0
),

-- Scaling to the system and conservation differ by month, so a month or season may now lie above what holds it.
rivals as (
    select
        *,
        '' as place
    from peaks
    union all
    select
        peaks.* replace (nested.period as period, peaks.year + nested.year_offset as year),
        peaks.period as place
    from peaks
    inner join nested on peaks.period = nested.shorter_period
    where peaks.basis <> 'typed'
),

highest as (
    select * from rivals
    qualify row_number() over (partition by {{ design }}, area order by peak desc nulls last, place asc) = 1
)

select
    highest.* exclude (coincident_peak, coincident_before_conservation),
    peaks.coincident_peak,
    peaks.coincident_before_conservation,
    nullif(return_key, 0) as return_years,
    {{ to_fahrenheit('highest.design_temp_c') }} as design_temp_f
from highest
inner join peaks using ({{ design }}, area)
