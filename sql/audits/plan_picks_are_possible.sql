/*
purpose: A source that is picked for a series by name has data for it, and one picked for all has data for some.
remedy: Add that data, set `area` if the series has another name there, or pick another source.
*/
select message from {{ ref('plan.unmet_picks') }}
where is_error
