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
select
    * replace (coalesce(kind, 'direct') as kind),
    stated_mw as peak_mw
from ({{ held_figures('raw.direct_loads', 'demand') }})
