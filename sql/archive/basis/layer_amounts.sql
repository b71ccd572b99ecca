/*
purpose: The rows of saved.layer_amounts.
*/
select
    scenario,
    series,
    layer,
    year,
    amount,
    embedded_amount
from {{ ref('mart.layer_forecast') }}
