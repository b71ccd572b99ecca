/*
purpose: Every layer is in a series that the plan has.
remedy: Set the layer's `series` to one name, or to a table of shares such as { North = 0.6, South = 0.4 }.
*/
with known as (
    select
        string_agg(series, ', ' order by series) as names,
        list(series) as listed
    from {{ ref('core.layer_series') }}
)

select distinct
    'peakhouse.toml, layer.' || layer || ': '
    || coalesce('there is no series ''' || series || '''', 'the layer does not say which series it is in')
    || '. The series are ' || names || '.' as message
from {{ ref('raw.layers') }}
cross join known
where not coalesce(list_contains(listed, series), len(listed) = 1)
