/*
purpose: The Weibull surface fitted to each annual matrix. A matrix with too few cells has none.
grain: shape_set, end_use
columns:
    shape_set
    end_use
    follows
    weather_index
    origin_f double: The index at which the surface is zero.
    span_f double: The change in the index that rescales to 1; negative for heating.
    parameters double[]: M and c1 to c8.
    std_errors double[]: Their standard errors, were the cells independent.
    rmse_kw double: The root mean square of the cells' residuals, unweighted.
    cells integer: The cells fitted.
*/
{% set cooling = setting('end_use.cooling_range_f') %}
{% set heating = setting('end_use.heating_range_f') %}
with cells as (
    select
        *,
        if(follows = 'cooling', {{ cooling[0] }}, {{ heating[1] }}) as origin_f,
        if(follows = 'cooling', {{ cooling[1] }}, {{ heating[0] }}) - origin_f as span_f
    from {{ ref('enduse.end_use_matrix') }}
    where period = 'annual'
),

matrices as (
    select
        shape_set,
        end_use,
        follows,
        weather_index,
        origin_f,
        span_f,
        list({
            'hour': hour_ending::double,
            'index': (index_f - origin_f) / span_f,
            'load': mean_kw,
            'variation': variation_pct
        } order by hour_ending, index_f) as cell_list
    from cells
    group by shape_set, end_use, follows, weather_index, origin_f, span_f
    having
        count(distinct hour_ending) = 24
        and count(distinct index_f) filter ((index_f - origin_f) / span_f > 0 and mean_kw > 0) >= 10
        and count(*) >= 120
),

fits as materialized (
    select
        *,
        len(cell_list) as cells,
        {{ udf('weibull.fit_weibull_surface') }}(cell_list) as fit
    from matrices
)

select
    fits.*,
    fit.*
from fits
