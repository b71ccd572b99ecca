/*
purpose: The design peaks, and what conservation takes off them.
*/
with periods as (
    {{ offsets_of(has('core.seasons') and ref('core.seasons')) }}
)

select
    scenario,
    'design_peak' as method,
    fuel,
    area as series,
    if(basis = 'one_in_n', '1 in ' || return_years, basis) as basis,
    year,
    period,
    unit,
    unnest(['total', 'gross', 'layer']) as component,
    unnest(['', '', 'conservation']) as part,
    unnest([peak, peak_before_conservation, peak - peak_before_conservation]) as value,
    {{ months_from_offsets() }} as months
from {{ ref('mart.design_peak') }}
left join periods using (period)
