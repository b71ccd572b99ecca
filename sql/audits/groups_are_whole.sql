/*
purpose: Groups that are left out because a member is skipped.
severity: warn
remedy: To sum the other members, take the skipped ones out of the group under [groups].
*/
{{ need(setting('skip_series') and setting('groups'), 'skip_series and a [groups] table') }}
with members as (
    select
        entry.key as group_name,
        unnest(entry.value) as series
    from unnest(map_entries({{ setting('groups') }})) as typed (entry)
)

select
    'The group ' || group_name || ' is left out, since it holds the skipped '
    || string_agg(distinct series, ', ' order by series) || '.' as message
from members
where list_contains({{ setting('skip_series') }}, series)
group by group_name
