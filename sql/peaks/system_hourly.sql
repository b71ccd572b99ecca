/*
purpose: The system's hourly load: the load series of its name, or the sum of the group of its name, or else the sum
    of its classes and direct loads, in the hours that all of them have.
grain: hour_start_utc
columns:
    hour_start_utc
    hour_start_local
    series
    load_mw
    is_fitted boolean: False if any part has an outage, or another hour that fits leave out.
    basis varchar: series, group or classes.
*/
with system as (
    select series from {{ ref('peaks.system') }}
),

lines as (
    select distinct
        class,
        rate
    from {{ ref('peaks.class_hourly') }}
    qualify {{ is_widest_line('class') }}
),

uncovered as (
    select energy.* from {{ ref('peaks.class_energy') }} as energy
    inner join {{ ref('peaks.classes') }} as classes using (class)
    anti join lines on energy.class = lines.class and (lines.rate is null or energy.rate = lines.rate)
    where classes.needs_factor
),

{% if has('core.load_hourly') %}
    members as (
        select
            series,
            'series' as basis
        from system
        semi join {{ ref('core.load_hourly') }} using (series)
        {% if has('raw.groups') %}
            union all
            select
                series,
                'group' as basis
            from {{ ref('raw.groups') }}
            where group_name = (select series from system)
        {% endif %}
    ),

    chosen as (
        select
            *,
            count(*) over (partition by basis) as parts
        from members
        qualify basis = max(basis) over ()
    ),
{% endif %}

parts as (
    select
        hours.* exclude (basis),
        'classes' as basis,
        (select count(counted.class) from lines as counted) as parts
    from {{ ref('peaks.class_hourly') }} as hours
    semi join lines on hours.class = lines.class and hours.rate is not distinct from lines.rate
    where not exists (select 1 from uncovered {{ 'union all select 1 from chosen' if has('core.load_hourly') else '' }})
    {% if has('core.load_hourly') %}
        union all by name
        select * from {{ ref('core.load_hourly') }}
        inner join chosen using (series)
    {% endif %}
),

summed as (
    select
        hour_start_utc,
        hour_start_local,
        basis,
        {{ exact_sum('load_mw') }} as summed_mw,
        bool_and(is_fitted) as is_fitted
    from parts
    group by all
    having count(load_mw) = max(parts)
),

direct as (
    select
        year,
        {{ exact_sum('peak_mw') }} as load_mw
    from {{ ref('peaks.direct_loads') }}
    group by year
)

select
    summed.*,
    system.series,
    summed.summed_mw + if(summed.basis = 'classes', coalesce(direct.load_mw, 0), 0) as load_mw
from summed
cross join system
left join direct on year(summed.hour_start_local) = direct.year
