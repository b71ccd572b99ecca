/*
purpose: The unit of each fuel's results: MWh for electricity, and for gas the unit of its first file.
grain: fuel
columns:
    fuel
    unit varchar: The unit of the results.
    file_unit varchar: The unit of the first file, which block loads and conservation have unless they say otherwise.
*/
select
    coalesce({{ stated_fuel('fuel', 'unit') }}, 'electric') as fuel,
    first(unit order by file_id, file_row) as file_unit,
    if(min(coalesce({{ stated_fuel('fuel', 'unit') }}, 'electric')) = 'electric', 'MWh', file_unit) as unit
from {{ ref('raw.sales') }}
where sales is not null
group by 1
