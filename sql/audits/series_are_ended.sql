/*
purpose: The series that the project file retires or folds, and the groups that lose them.
severity: note
remedy: What is entered for a retired or folded series is passed over.
*/
{{ need(setting('retire_series') or setting('fold_series'), 'retire_series or fold_series') }}
with ended as (
    select
        unnest({{ setting('retire_series') }}::varchar[]) as series,
        null as successor
    union
    select
        entry.key as series,
        entry.value as successor
    from unnest(map_entries({{ setting('fold_series') }}::map (varchar, varchar))) as folds (entry)
),

memberships as (
    select
        entry.key as group_name,
        entry.value as members
    from unnest(map_entries({{ setting('groups') }}::map (varchar, varchar[]))) as entered (entry)
),

losses as (
    select
        ended.series,
        string_agg(memberships.group_name, ', ' order by memberships.group_name) as group_names
    from memberships
    inner join ended on list_contains(memberships.members, ended.series)
    where not coalesce(list_contains(memberships.members, ended.successor), false)
    group by ended.series
)

select
    series || coalesce(' is folded into ' || ended.successor || '.', ' is retired.')
    || coalesce(' Its load, past and future, is left out of the group ' || losses.group_names || '.', '') as message
from ended
left join losses using (series)
