/*
purpose: The warnings and notes of the audits.
*/
select
    severity,
    model,
    cases,
    message
from {{ ref('meta.findings') }}
order by severity desc, model asc, message asc
