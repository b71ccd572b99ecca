/*
purpose: Every existing programme has a figure for the base year, and every programme has known losses.
severity_as_of: warn
remedy: Add it under [[peak_reductions]], or change the programme's `kind`, or `base_year` under [class_peaks].
*/
select distinct
    'The programme ''' || name || ''' has no ' || if(
        class is null and (select min(loss_pct) < max(loss_pct) from {{ ref('peaks.classes') }}),
        'class, and losses differ by class.',
        'figure for the base year, ' || base_year || ', or before it.'
    ) as message
from {{ ref('peaks.reductions') }}
inner join {{ ref('peaks.years') }} using (year)
where reduction_mw is null
