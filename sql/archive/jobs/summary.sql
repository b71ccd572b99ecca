/*
purpose: A saved forecast's line in `peakhouse saved`.
*/
with figures as (
    select
        min(year) filter (period = 'annual') || '-' || max(year) as years,
        string_agg(distinct scenario, ', ' order by scenario) as scenarios,
        string_agg(distinct method, ', ' order by method) as methods
    from saved.figures
)

select
    date_trunc('second', saved_utc) as saved_utc,
    (select (max(until_local) - interval 1 hour)::date from saved.history) as history_to,
    years,
    scenarios,
    methods,
    concat_ws(' ', note, if(out_of_date is null, null, '(saved out of date)')) as note
from saved.forecast
cross join figures
