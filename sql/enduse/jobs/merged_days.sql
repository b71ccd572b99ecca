/*
The meter-days, with the end uses that `merge` joins added up.
*/
with renamed as (
    select
        *,
        coalesce(
            {% for name, parts in setting('end_use.merge').items() %}
                case when end_use = {{ name }} or list_contains({{ parts }}, end_use) then {{ name }} end,
            {% endfor %}
            null
        ) as merged,
        -- A home's sum needs every part that the home has in the month.
        count(distinct end_use) over (partition by meter, merged, month_start) as parts
    from own_days
)

select * exclude (merged, parts)
from renamed
where merged is null
union all
select
    meter,
    merged,
    month_start,
    day,
    sum(day_amount)::bigint as day_amount,
    bool_and(is_complete) as is_complete,
    bit_or(shared_hours) as shared_hours,
    {{ hour_columns('case when count(amount_#) = parts then sum(amount_#)::bigint end') }}
from renamed
where merged is not null
group by meter, merged, month_start, day, parts
having count(*) = parts
