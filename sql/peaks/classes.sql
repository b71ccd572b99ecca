/*
purpose: The classes that have energy or direct loads, with their settings.
grain: class
columns:
    class
    listed_at
    needs_factor boolean: Whether it has energy and is not off the peak.
    is_driving boolean: Whether it shares the gap from the band to the peak hour.
    loss_pct double: Losses as a share of its load at the generator.
*/
{% set losses = setting('class_peaks.loss_pct') %}
with named as (
    select
        class,
        bool_or(setting = 'off_peak_classes') as is_off_peak,
        bool_or(setting = 'driving_classes') as is_named_driving,
        max(loss_pct) as loss_pct
    from {{ ref('raw.peak_classes') }}
    group by class
),

classes as (
    select
        class,
        min(listed_at) as listed_at,
        bool_or(has_energy) as has_energy
    from (
        select
            class,
            listed_at,
            true as has_energy
        from {{ ref('peaks.class_energy') }}
        union all by name
        select
            class,
            false as has_energy
        from {{ ref('raw.direct_loads') }}
        where class is not null
    )
    group by class
)

select
    class,
    listed_at,
    has_energy and not coalesce(is_off_peak, false) as needs_factor,
    coalesce(is_named_driving, false) or {{ not setting('class_peaks.driving_classes') }} as is_driving,
    coalesce(
        named.loss_pct,
        {{ none if losses is mapping else losses }},
        {% if has('sales.series') %}
            (
                select max(sold.loss_pct) from {{ ref('sales.series') }} as sold
                where sold.fuel = 'electric' and sold.class = classes.class
            ),
        {% endif %}
        0
    ) as loss_pct
from classes
left join named using (class)
