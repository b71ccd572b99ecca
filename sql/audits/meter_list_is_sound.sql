/*
purpose: The meter list gives each meter one station, class and weight, and no weight is negative or blank.
remedy: Correct the meter list. A weight of 0 leaves a meter out.
*/
with listed as (
    select
        *,
        path || ', row ' || file_row || ': meter ' || meter as place
    from {{ ref('raw.meter_list') }}
)

select place || if(weight < 0, ' has a negative weight.', ' has no weight, and others have.') as message
from listed
qualify weight < 0 or (count(weight) over (partition by meter) = 0 and count(weight) over () > 0)
union all
select arg_max(place, (file_id, file_row)) || ' is listed before, with another station, weight or class.' as message
from listed
group by meter
having greatest(count(distinct station), count(distinct weight), count(distinct class)) > 1
