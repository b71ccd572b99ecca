/*
purpose: The hours of history by how far they lie from the decomposition, in steps of a quarter of its error.
*/
select
    series,
    100 * standard_error as standard_error_pct,
    25 * standard_error * least(greatest(round(4 * (residual - 1) / standard_error), -16), 16) as residual_pct,
    count(*) as hours
from {{ ref('shape.residual') }}
inner join {{ ref('mart.decomposition_fit') }} using (series)
where residual is not null and standard_error > 0
group by all
order by all
