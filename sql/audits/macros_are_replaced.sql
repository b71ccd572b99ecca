/*
purpose: The project's macros that have the name of one of ours.
severity: warn
remedy: If that is not meant, give the project's macro another name.
*/
{{ need(replaced_macros(), 'a macro with the name of one of ours') }}
select
    'sql/macros/' || listed.entry[2] || ' replaces Peakhouse''s macro ' || listed.entry[1]
    || ' in every model that calls it.' as message
from unnest({{ replaced_macros() }}) as listed (entry)
