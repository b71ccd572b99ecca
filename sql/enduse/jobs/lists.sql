/*
The readings of each meter, end use and day, as two lists: their times (`codes`) and their energy (`amounts`).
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
    {{ tidy_name('meter') }} as meter,
    {{ tidy_name('end_use') }} as end_use,
    {{ day_of('day_number') }} as day,
    codes,
    amounts,
    first_minute,
    filled,
    is_bad_value
from lists
