/*
purpose: Each equation, fitted to its sample.
grain: subject
columns:
    model
    subject
    cutoff date: The last month of history.
    formula
    regression
*/
with fits as (
    {{ sales_fits('select subject, last_month as cutoff from ' ~ ref('sales.equations')) }}
)

select
    *,
    'sales' as model
from fits
