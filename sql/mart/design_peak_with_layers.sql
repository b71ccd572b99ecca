/*
purpose: Each scenario's electric design peaks, without its layers and with them. At normal weather the layers add what
    they add to the 50/50 peak, and at a severer design what they add to the 90/10. Without weather years, they add what
    they do in the normal year.
grain: scenario, series, period, year, basis, return_years
columns:
    scenario
    series: The series, or the group.
    period varchar: A season's name, or annual.
    year: The year in which the period starts.
    basis varchar: normal, one_in_n, record or typed (an entered temperature).
    return_years integer: For one_in_n, N.
    without_layers_mw double: The peak of mart.design_peak, in the scenario's case of the sales.
    layers_mw double: What the layers add, less the savings and the installed solar that the design peak already has.
    with_layers_mw double: Their sum.
*/
with subjects as (
    select
        picks.scenario,
        subjects.series,
        if(subjects.is_group, subjects.series, any_value(picks.area)) as area,
        bool_and(picks.less_conservation) as less_conservation
    from {{ ref('layers.subjects') }} as subjects
    inner join {{ ref('plan.picks') }} as picks on subjects.member = picks.series
    group by picks.scenario, subjects.series, subjects.is_group
),

designs as (
    select
        subjects.*,
        peaks.* exclude (scenario, area),
        if(peaks.basis = 'normal', 50, 90) as percentile,
        coalesce(peaks.peak, peaks.coincident_peak) as without_layers_mw,
        if(subjects.less_conservation, 0, coalesce(peaks.conservation, 0)) as saved_mw
    from subjects
    inner join {{ ref('plan.scenario_keys') }} as scenarios using (scenario)
    inner join {{ ref('plan.design_peak') }} as peaks
        on scenarios.sales_case = peaks.scenario and peaks.area in (subjects.area, subjects.series)
    where peaks.fuel = 'electric' and try_cast(peaks.period as integer) is null
    qualify rank() over (partition by subjects.scenario, subjects.series order by peaks.area = subjects.area desc) = 1
),

drawn as (
    {% if has('risk.weather_range') %}
        select * from {{ ref('risk.weather_range') }}
    {% else %}
        {{ no_rows({
            'scenario': 'varchar', 'series': 'varchar', 'year': 'integer', 'period': 'varchar', 'percentile': 'integer',
            'layers_mw': 'double'
        }) }}
    {% endif %}
),

installed as (
    {% if has('plan.layer_metered_solar') %}
        select
            subjects.series,
            solar.month as month_of_year,
            {{ exact_sum('solar.gross_peak_mw - solar.peak_mw') }} as solar_mw
        from {{ ref('plan.layer_metered_solar') }} as solar
        inner join {{ ref('layers.subjects') }} as subjects on solar.series = subjects.member
        group by all
    {% else %}
        {{ no_rows({'series': 'varchar', 'month_of_year': 'integer', 'solar_mw': 'double'}) }}
    {% endif %}
),

added as (
    select
        designs.*,
        coalesce(drawn.layers_mw, normal.peak_mw - normal.gross_peak_mw)
        + designs.saved_mw + coalesce(installed.solar_mw, 0) as layers_mw
    from designs
    inner join {{ ref('mart.net_load') }} as normal using (scenario, series, year, period)
    left join drawn using (scenario, series, year, period, percentile)
    left join installed on designs.series = installed.series and month(designs.month) = installed.month_of_year
    qualify normal.is_group = min(normal.is_group) over (partition by designs.series)
)

select
    *,
    without_layers_mw + layers_mw as with_layers_mw
from added
