/*
purpose: Each week of history, whether it is kept, and its weight in its slot's indices. `classic` keeps complete
    weeks only and averages them oldest first; the default keeps every week and weighs it by its age.
grain: series, week_start
columns:
    series
    week_start
    slot
    hours: The hours in the week that have a load.
    first_hour_utc timestamp: The first of them.
    last_hour_utc timestamp: The last of them.
    is_complete boolean: Whether no hour is missing.
    is_kept boolean: Whether the week is fitted.
    starts_span boolean: Whether the week before is absent, or differs in being kept.
    ends_span boolean: The same for the week after.
    weight double: Its weight against the other weeks of its slot; null if it is not kept.
*/
{% set weight = setting('shape.weight') or (0.6 if setting('shape.preset') == 'classic' else 0.2) %}
with weeks as (
    select
        *,
        {{ slot_of('week_start') }} as slot,
        is_complete or not {{ is_classic() }} as is_kept
    from {{ ref('shape.week_counts') }}
),

aged as (
    select
        *,
        coalesce(lag(week_start) over alike <> week_start - 7, true) as starts_span,
        coalesce(lead(week_start) over alike <> week_start + 7, true) as ends_span,
        row_number() over (partition by series, is_kept, slot order by week_start desc) - 1 as newer_weeks,
        row_number() over (partition by series, is_kept, slot order by week_start) = 1 as is_oldest,
        (max(week_start) over (partition by series) - week_start) // 364 as age_years
    from weeks
    window alike as (partition by series, is_kept order by week_start)
)

select
    *,
    case
        when not is_kept then null
        {% if weight == 'equal' %}
            else 1
        {% elif setting('shape.preset') == 'classic' %}
            -- Taking the first value as it is, then (1 - w) old + w new, unrolls to these weights.
            else pow(1 - {{ weight }}, newer_weeks) * if(is_oldest, 1, {{ weight }})
        {% else %}
            -- The floor lets an old year fill a cell that no newer year has.
            else greatest(pow(1 - {{ weight }}, age_years), 1e-5)
        {% endif %}
    end as weight
from aged
