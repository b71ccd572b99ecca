/*
purpose: The system of the class peaks has no past peaks, while [[peak_history]] has some under another name.
severity: warn
remedy: If they are the system's, give its name as `area` under [[peak_history]], or theirs as `series` under
    [class_peaks].
*/
{{ need(has('raw.peak_history') and has('raw.class_energy'), 'a [[peak_history]] source') }}
select
    format(
        'Class peaks are for {}, which has no past peaks. Those of [[peak_history]] are for {}.',
        system.series, string_agg(distinct months.series, ', ' order by months.series)
    ) as message
from {{ ref('peaks.typed_months') }} as months
cross join {{ ref('peaks.system') }} as system
where system.series not in (select past.series from {{ ref('mart.past_peak') }} as past)
group by system.series
having not bool_or(months.series = system.series)
