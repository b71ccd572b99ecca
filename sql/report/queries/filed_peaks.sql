/*
purpose: The summer and winter peaks that are filed. History, which belongs to every scenario, is as measured and at
    normal weather, in whole seasons. The 50/50 and 90/10 are of weather alone; P10 to P90 also hold growth uncertainty.
*/
with
{% if has('core.load_hourly') and has('core.seasons') %}
    past as not materialized (
        {{ past_load(ref('core.load_hourly'), has('raw.groups') and ref('raw.groups')) }}
    ),

    past_seasons as (
        select
            series,
            year(hour_start_local) + year_offset as year,
            season,
            count(*) as hours,
            max(load_mw) as measured_mw
        from past
        inner join {{ ref('core.seasons') }} on month(hour_start_local) = month
        group by all
    ),

    measured as (
        {{ whole_seasons('past_seasons', ref('core.seasons')) }}
    ),
{% endif %}

ranges as (
    select * from {{ ref('mart.forecast_range') }}
    where peak_mw is not null and percentile in (10, 50, 90)
),

figures as (
    select
        series,
        scenario,
        year,
        period,
        case
            when uncertainty = 'all' then 'P' || percentile
            else percentile || '/' || (100 - percentile)
        end as figure,
        peak_mw
    from ranges
    where uncertainty = 'all' or percentile > 10
    {% if has('core.load_hourly') and has('core.seasons') %}
        union all by name
        select
            series,
            year,
            season as period,
            'measured' as figure,
            measured_mw as peak_mw
        from measured
    {% endif %}
    {% if has('mart.history') %}
        union all by name
        select
            series,
            year,
            period,
            'measured' as figure,
            peak_mw
        from {{ ref('mart.history') }} as given
        {% if has('core.load_hourly') and has('core.seasons') %}
            anti join measured
                on given.series = measured.series and given.year = measured.year and given.period = measured.season
        {% endif %}
        where peak_mw is not null
    {% endif %}
    {% if has('mart.normalised_peaks') %}
        union all by name
        select
            series,
            year,
            season as period,
            'at normal weather' as figure,
            normal_peak_mw as peak_mw
        from {{ ref('mart.normalised_peaks') }}
        semi join measured using (series, year, season)
    {% endif %}
),

-- Summer and winter; or whatever seasons the project has in their place; or else the year.
periods as (
    select distinct
        series,
        period
    from ranges
    where try_cast(period as integer) is null
    qualify rank() over (partition by series order by period not in ('summer', 'winter'), period = 'annual') = 1
)

select
    figures.*,
    list_position(['measured', 'at normal weather', '50/50', '90/10', 'P10', 'P50', 'P90'], figure) as place
from figures
semi join periods using (series, period)
order by series asc, scenario <> 'base' asc nulls first, scenario asc, year asc, period asc, place asc
