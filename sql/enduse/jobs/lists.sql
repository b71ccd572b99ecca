/*
The readings of each meter, end use and day, as two lists.
*/
with lists as (
    select
        meter,
        end_use,
        day_number,
        list(code) as codes,
        list(amount) as amounts,
        {{ code_minute('min(code)') }} as first_minute,
        count(amount) as filled,
        bool_or(is_bad_value) as is_bad_value
    from readings
    group by meter, end_use, day_number
)

select
    nullif(trim(meter::varchar), '') as meter,
    nullif(trim(end_use::varchar), '') as end_use,
    case when day_number between 1 and 109937 then date '1900-01-01' + day_number::integer end as day,
    codes,
    amounts,
    first_minute,
    filled,
    is_bad_value
from lists
