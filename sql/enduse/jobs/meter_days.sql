/*
One row for each meter, end use and day: its full hours, and its energy scaled up by the share observed.
A day is complete if it has 24 hours and all are full.
*/
{% set merge = setting('end_use.merge') %}
with days as (
    select
        day,
        count(*) as day_hours
    from calendar
    group by day
),

own_days as (
    select
        meter,
        end_use,
        day,
        list_sum(hourly)::bigint as day_amount,
        true as is_complete,
        range(1, 25)::tinyint[] as hour_numbers,
        hourly as amounts,
        []::tinyint[] as shared_hours
    from records
    where is_whole
    union all
    select
        meter,
        end_use,
        day,
        (sum(observed_amount) * day_hours * 60 // sum(observed_minutes))::bigint as day_amount,
        day_hours = 24 and count(*) filter (is_full) = 24 and max(hour_number) filter (is_full) = 24 as is_complete,
        list(hour_number::tinyint order by hour_number) filter (is_full) as hour_numbers,
        list(amount order by hour_number) filter (is_full) as amounts,
        coalesce(list(hour_number::tinyint) filter (is_shared), []) as shared_hours
    from loose_hours
    inner join days using (day)
    where step is not null
    group by meter, end_use, day, day_hours
){{ ',' if merge else '' }}

{% if merge %}
    renamed as (
        select
            own_days.*,
            case
                {% for name, parts in merge.items() %}
                    when end_use = {{ name }} or list_contains({{ parts }}, end_use) then {{ name }}
                {% endfor %}
            end as merged,
            -- A home's sum needs every part that the home has in the month.
            count(distinct end_use) over (partition by meter, merged) as parts
        from own_days
    ),

    merged_hours as (
        select
            meter,
            merged,
            day,
            hour_number,
            sum(amount)::bigint as amount
        from (
            select *, unnest(hour_numbers) as hour_number, unnest(amounts) as amount
            from renamed
            where merged is not null
        )
        group by meter, merged, day, hour_number, parts
        having count(*) = parts
    ),

    merged_lists as (
        select
            meter,
            merged,
            day,
            list(hour_number order by hour_number) as hour_numbers,
            list(amount order by hour_number) as amounts
        from merged_hours
        group by all
    ),

    merged_days as (
        select
            meter,
            merged,
            day,
            sum(day_amount)::bigint as day_amount,
            bool_and(is_complete) as is_complete,
            flatten(list(shared_hours)) as shared_hours
        from renamed
        where merged is not null
        group by meter, merged, day, parts
        having count(*) = parts
    )

    select meter, end_use, day, day_amount, is_complete, hour_numbers, amounts, shared_hours
    from renamed
    where merged is null
    union all
    select meter, merged, day, day_amount, is_complete, hour_numbers, amounts, shared_hours
    from merged_days
    left join merged_lists using (meter, merged, day)
{% else %}
    select * from own_days
{% endif %}
