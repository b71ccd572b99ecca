/*
purpose: Hourly load at the generator for each class, or `class.rate`, that a load series or a class of whole-house
    meters is named for. Meters are scaled to the class's sales in the years that have both, and losses are added.
grain: class, rate, hour_start_utc
columns:
    class
    rate
    hour_start_utc
    hour_start_local
    load_mw
    is_fitted boolean: False in an outage, or another hour that fits leave out.
    basis varchar: load or meters.
*/
with sales as (
    select
        class,
        rate,
        year,
        {{ exact_sum('energy_mwh') }} as energy_mwh,
        lower(concat_ws('.', class, rate)) as name
    from {{ ref('peaks.class_energy') }}
    where scenario = 'base'
    group by grouping sets ((class, rate, year), (class, year))
    having grouping(rate) = 1 or rate is not null
),

names as (
    select distinct
        name,
        class,
        rate,
        classes.loss_pct
    from sales
    inner join {{ ref('peaks.classes') }} as classes using (class)
),

loaded as (
    {% if has('core.load_hourly') %}
        select * from {{ ref('core.load_hourly') }} as hours
        inner join names on lower(hours.series) = names.name
        where hours.load_mw is not null
    {% else %}
        {{ no_rows({
            'name': 'varchar', 'class': 'varchar', 'rate': 'varchar', 'hour_start_utc': 'timestamp',
            'hour_start_local': 'timestamp', 'load_mw': 'double', 'is_fitted': 'boolean'
        }) }}
    {% endif %}
),

{% if has('enduse.class_hourly') %}
    metered as (
        select
            names.*,
            hours.hour_start_utc,
            hours.hour_start_local,
            hours.load_mw,
            year(hours.hour_start_local) as year
        from {{ ref('enduse.class_hourly') }} as hours
        inner join names on lower(hours.class) = names.name
        anti join loaded on names.name = loaded.name
    ),

    scales as (
        select
            name,
            {{ exact_sum('sales.energy_mwh') }} / nullif({{ exact_sum('years.energy_mwh') }}, 0) as scale
        from ({{ whole_year_energy('metered', 'name') }}) as years
        inner join sales using (name, year)
        group by name
    ),
{% endif %}

every_hour as (
    select
        *,
        'load' as basis
    from loaded
    {% if has('enduse.class_hourly') %}
        union all by name
        select
            metered.* replace (load_mw * coalesce(scales.scale, 1) / (1 - loss_pct / 100) as load_mw),
            true as is_fitted,
            'meters' as basis
        from metered
        left join scales using (name)
    {% endif %}
)

select * from every_hour
