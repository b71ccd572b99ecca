/*
The readings that were not used as they stood, by kind of fault.
*/
{% set kinds = [
    ('conflict', 'repeats', 'loose_readings where is_conflict and elapsed is not null'),
    ('repeat', 'repeats', 'loose_readings where not is_conflict and elapsed is not null'),
    ('no_such_hour', 'copies', 'loose_readings where elapsed is null'),
    ('unknown_interval', 'filled', 'loose_hours where step is null'),
    ('straddling', 'filled', 'loose_hours where is_straddling'),
    ('straddling', 'filled', 'records where is_straddling and is_whole'),
] %}
with faults as (
    {% for fault, count, rows in kinds %}
        {{ '' if loop.first else 'union all' }}
        select
            meter,
            end_use,
            day,
            '{{ fault }}' as fault,
            {{ count }} as readings
        from {{ rows }}
    {% endfor %}
)

select
    fault,
    sum(readings)::bigint as readings,
    min(day || ', meter ' || meter || ', ' || end_use) as minimum_case
from faults
where faults.readings > 0
group by fault
