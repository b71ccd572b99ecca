/*
How many readings were dropped or adjusted for each kind of fault, and the first case.
*/
{% set kinds = [
    ('conflict', 'repeats', 'tangled_readings where is_conflict and elapsed is not null'),
    ('repeat', 'repeats', 'tangled_readings where not is_conflict and elapsed is not null'),
    ('no_such_hour', 'copies', 'tangled_readings where elapsed is null'),
    ('unknown_interval', 'filled', 'loose_hours where step is null'),
    ('straddling', 'filled', 'loose_hours where is_straddling'),
] %}
with loose_faults as (
    {% for fault, count, rows in kinds %}
        {{ '' if loop.first else 'union all' }}
        select
            day_id,
            '{{ fault }}' as fault,
            {{ count }} as readings
        from {{ rows }}
    {% endfor %}
),

faults as (
    select
        meter,
        end_use,
        day,
        fault,
        readings as faulty
    from loose_faults
    inner join loose_days using (day_id)
    union all
    select
        meter,
        end_use,
        day,
        'straddling' as fault,
        filled as faulty
    from records
    where is_straddling and is_whole
)

select
    fault,
    sum(faulty)::bigint as readings,
    min(day || ', meter ' || meter || ', ' || end_use) as minimum_case
from faults
where faulty > 0
group by fault
