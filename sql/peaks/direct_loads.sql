/*
purpose: Direct and new loads in each year from their first. A year with no row keeps the latest demand.
grain: name, class, year
columns:
    name varchar: The customer or load.
    class
    year
    kind varchar: direct or new.
    peak_mw: Demand at the generator in the peak hour.
    listed_at
*/
with years as (
    select year from {{ ref('peaks.class_energy') }}
)

select
    * replace (coalesce(kind, 'direct') as kind),
    stated_mw as peak_mw
from ({{ yearly_figures(ref('raw.direct_loads'), 'demand', 'years') }})
