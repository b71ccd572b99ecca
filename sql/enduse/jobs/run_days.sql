/*
The whole days that were added up as the file was decoded, in the form of `days`. `cells` has their names.
*/
with stretches as (
    select
        file_row as stretch_row,
        {{ tidy_name('meter') }} as meter,
        {{ tidy_name('end_use') }} as end_use,
        {{ meter_place(tidy_name('meter')) }} as place
    from cells
)

select
    file_row as run_row,
    meter,
    place,
    end_use,
    {{ day_of('day_number') }} as day,
    readings,
    readings as filled,
    {{ hour_columns('amount_#' ~ (' // (readings // 24)' if is_power else ''), 24) }},
    1440 // readings as step,
    {{ is_straddling('first_minute', is_end_stamped) }} as is_straddling
from runs
inner join stretches using (stretch_row)
{% if setting('as_of') %}
    where {{ day_of('day_number') }} <= {{ last_meter_day() }}
{% endif %}
