/*
purpose: The series and groups that have a net load, each with the series that it sums.
grain: is_group, series, member
columns:
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    member varchar: A series in the group; for a series, itself.
    group_size integer: The number of members.
*/
select distinct
    false as is_group,
    series,
    series as member,
    1 as group_size
from {{ ref('core.layer_series') }}
{% if has('raw.groups') %}
    union all
    select
        true as is_group,
        group_name as series,
        series as member,
        count(*) over (partition by group_name) as group_size
    from {{ ref('raw.groups') }}
{% endif %}
