/*
purpose: Every file of targets has some, and each is above zero, is given once, and has a known scenario, series and
    season.
remedy: Correct the row, or say what the file lacks under [[plan_targets]].
*/
with judged as (
    select
        *,
        case
            when series is null then 'it names no series, and the project has several'
            when series not in (select fits.series from {{ ref('shape.trend_summary') }} as fits)
                then format('there is no series ''{}'' with an hourly forecast', series)
            when scenario not in (select scenarios.scenario from {{ ref('plan.scenario_keys') }} as scenarios)
                then format('there is no scenario ''{}''', scenario)
            when
                not regexp_full_match(period, 'annual|\d\d|Q\d')
                and period not in (select season from {{ ref('core.seasons') }})
                then format('there is no season ''{}''', period)
            when not target_value > 0 then format('its {} is {}, and must be above zero', quantity, target_value)
            when target_value <> first(target_value) over alike
                then format('row {} has another {} for the same period', first(file_row) over alike, quantity)
        end as fault
    from {{ ref('plan.file_targets') }}
    window alike as (partition by file_id, scenario, series, quantity, period, year order by file_row)
)

select distinct
    file_id,
    file_row,
    format('{}, row {}: {}.', path, file_row, fault) as message
from judged
where fault is not null
union all
select
    file_id,
    0 as file_row,
    path || ' has no figures in a column energy_mwh or peak_mw. Name one with `columns.peak_mw = "..."`.' as message
from {{ ref('raw.plan_target_files') }}
group by file_id, path
having count(energy_mwh) + count(peak_mw) = 0
