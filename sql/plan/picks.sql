/*
purpose: The settings of each scenario for each series that has an hourly forecast, and its selected shape. By default
    that is the weather model's, or the decomposition's if there is no weather model or the weather ends long before the
    load.
grain: scenario, series
columns:
    scenario
    series
    shape
    level_shape varchar: The method whose trend gives the level: the shape, or for end uses the best method.
    picked_shape varchar: The shape that the user named, if any.
    picked_energy varchar: The source of energy that the user named, if any.
    picked_peaks varchar: The source of peaks that the user named, if any.
    area: Its area in the sales: the one entered, or that of its name, or for an only series the only top area.
    growth_pct: The entered growth.
    peak_growth_pct double: The entered growth of peaks, where it differs.
    less_conservation boolean: Whether sources are taken after new conservation. An efficiency layer takes its place.
    less_load_control boolean: Whether class peaks are taken after stand-by generation and interruptible load. A layer
        of demand response takes their place.
*/
with known as (
    select distinct series from {{ ref('plan.decomposition_trend') }}
),

shapes as (
    select
        series,
        'decomposition' as shape,
        2 as choice
    from known
    {% if has('plan.weather_hourly_forecast') %}
        union all
        select
            series,
            'weather' as shape,
            if(last_load_day - last_day > 90, 3, 1) as choice
        from {{ ref('weather.response_series') }}
        semi join {{ ref('plan.weather_trend') }} using (series)
    {% endif %}
    {% if is_picked_shape('profile') and has('plan.profile_hourly_forecast') %}
        union all
        select
            series,
            'profile' as shape,
            4 as choice
        from {{ ref('plan.profile_trend') }}
    {% endif %}
    {% if is_picked_shape('end uses') and has('enduse.total_hourly') %}
        union all
        select
            series,
            'end uses' as shape,
            5 as choice
        from known
    {% endif %}
),

offered as (
    select
        series,
        list(shape) as shapes,
        arg_min(shape, choice) as best_shape
    from shapes
    group by series
),

picked as (
    select
        scenarios.scenario,
        known.series,
        {% for key in ('shape', 'energy', 'peaks', 'area', 'after_savings') %}
            arg_max(picks.pick, picks.series is not null) filter (picks.setting = '{{ key }}') as picked_{{ key }},
        {% endfor %}
        list(picks.setting) as settings
    from {{ ref('plan.scenario_keys') }} as scenarios
    cross join known
    left join {{ ref('raw.plan_picks') }} as picks
        on scenarios.scenario = picks.scenario and coalesce(known.series = picks.series, true)
    group by all
)

select
    picked.*,
    if(list_contains(shapes, picked_shape), picked_shape, best_shape) as shape,
    if(shape = 'end uses', best_shape, shape) as level_shape,
    {{ entered_rate(ref('plan.entered'), 'growth_pct', 'picked') }} as growth_pct,
    {{ entered_rate(ref('plan.entered'), 'peak_growth_pct', 'picked') }} as peak_growth_pct,
    coalesce(picked_after_savings::boolean, not list_contains(settings, 'efficiency layer')) as less_conservation,
    coalesce(picked_after_savings::boolean, not list_contains(settings, 'demand_response layer')) as less_load_control,
    coalesce(
        picked_area,
        {% if has('sales.series') %}
            (
                select min(areas.area) filter (areas.parent is null)
                from {{ ref('sales.series') }} as areas
                where areas.fuel = 'electric' and (select count(*) from known) = 1
                having
                    count(distinct areas.area) filter (areas.parent is null) = 1
                    and not bool_or(areas.area in (select known.series from known))
            ),
        {% endif %}
        series
    ) as area
from picked
inner join offered using (series)
