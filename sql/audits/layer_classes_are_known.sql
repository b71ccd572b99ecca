/*
purpose: A layer's class is one of those in the electric sales.
severity: warn
remedy: Correct `class` under that [layer.NAME], unless it is meant to be filed as a new class.
*/
with classes as (
    select distinct class from {{ ref('sales.series') }}
    where fuel = 'electric'
)

select distinct
    format(
        'The layer {} has the class ''{}''. The sales have {}.',
        layer, class, (select string_agg(sold.class, ', ' order by sold.class) from classes as sold)
    ) as message
from {{ ref('raw.layers') }}
anti join classes using (class)
where class is not null and exists (from classes)
