/*
purpose: Each source or shape that the user named for a series that lacks the data for it. The series gets its default
    instead.
grain: scenario, series, setting
kind: view
columns:
    scenario
    series
    setting varchar: The key: energy, peaks or shape.
    pick varchar: The source that was named.
    is_error boolean: Whether it was set for this series by name, or serves no series at all.
    message varchar: What it needs.
*/
with picks as (
    select
        scenario,
        series,
        area,
        sales_case,
        design,
        unnest(['energy', 'peaks', 'shape']) as setting,
        unnest([picked_energy, picked_peaks, picked_shape]) as pick,
        unnest([energy_source, peak_source, shape]) as taken
    from {{ ref('plan.picks') }}
    inner join {{ ref('plan.choices') }} using (scenario, series)
    inner join {{ ref('plan.scenario_keys') }} using (scenario)
),

judged as (
    select
        picks.*,
        named.series is not null or bool_and(picks.pick <> picks.taken) over alike as is_error,
        case when sales_case = 'base' then '' else format(', in the {} case', sales_case) end as in_case
    from picks
    left join {{ ref('raw.plan_picks') }} as named
        on picks.scenario = named.scenario and picks.series = named.series and picks.setting = named.setting
    window alike as (partition by picks.scenario, picks.setting, picks.pick)
)

select
    *,
    format('{} = "{}" under {} can''t serve {}: it needs ', setting, pick, {{ scenario_table() }}, series)
    || case pick
        when 'typed'
            then case setting when 'energy' then 'energy_mwh' else 'peak_mw' end || ' for a period that is forecast'
        when 'sales' then format('a forecast of electric sales for the area ''{}''{}', area, in_case)
        when 'design peak' then format('rows of mart.design_peak for ''{}'' at the design {}{}', area, design, in_case)
        when 'class factors' then format('class peaks for a system named ''{}''{}', area, in_case)
        when 'weather median' then 'the method `weather`, and weather years to draw from'
        when 'end uses' then 'a [[meters]] source, or stock under [end_use]'
        else format('two years of load with weather, and a forecast by the method `{}`', pick)
    end || '.' as message
from judged
where pick <> taken
