/*
purpose: The months of each period. A season that crosses New Year runs on into the next year, in the same draw.
grain: period, month_number
was: risk.periods
columns:
    period varchar: 01 to 12, a season's name, or annual.
    month_number
*/
select
    unnest([printf('%02d', month), 'annual', season]) as period,
    unnest([month, month, month - 12 * year_offset]) as month_number
from {{ ref('core.seasons') }}
