/*
purpose: Every end use, shape set, station, series and class that [end_use] names exists.
remedy: Correct the name in peakhouse.toml. The library's sets need `library = true` under [end_use].
*/
with stock as (
    select * from {{ ref('enduse.stock') }}
),

sets as (
    select shape_set from {{ ref('mart.end_use_monthly_energy') }}
    union
    select shape_set from {{ ref('mart.end_use_set_shape') }}
),

stations as (
    {% if has('core.weather_daily') %}
        select distinct station from {{ ref('core.weather_daily') }}
    {% else %}
        {{ no_rows({'station': 'varchar'}) }}
    {% endif %}
)

select 'No shape set in use has the end use ' || end_use || '.' as message
from stock
where shape_set is null
union
select 'There is no shape set ' || shape_set || '.' as message
from stock
where shape_set not in (select sets.shape_set from sets) and shape_set is not null
union
select 'There is no weather for the station ' || station || '.' as message
from (
    select {{ setting('end_use.station') }} as station
    {% if has('raw.end_use_stock') %}
        union all
        select station from {{ ref('raw.end_use_stock') }}
    {% endif %}
)
anti join stations using (station)
where station is not null
{% if setting('end_use.series') and has('core.load_hourly') %}
    union
    select 'There is no load series ' || {{ setting('end_use.series') }} || '.' as message
    where {{ setting('end_use.series') }} not in (select series from {{ ref('core.load_hourly') }})
{% endif %}
{% if has('raw.class_customers') and has('enduse.meter_class_sums') %}
    union
    select 'No whole-house meter is in the class ' || class || '.' as message
    from {{ ref('raw.class_customers') }}
    anti join {{ ref('enduse.meter_class_sums') }} using (class)
{% endif %}
{% if has('enduse.meter_counts') %}
    {% for parts in setting('end_use.merge').values() %}
        union
        select 'No meter has the end use ' || end_use || ', which `merge` lists.' as message
        from unnest({{ parts }}) as listed (end_use)
        anti join {{ ref('enduse.meter_counts') }} using (end_use)
    {% endfor %}
{% endif %}
