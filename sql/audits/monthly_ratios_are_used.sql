/*
purpose: Entered monthly peak ratios for a series that has no forecast of seasonal peaks.
severity: warn
remedy: Correct the name: that of a load series, or `series` under [class_peaks].
*/
select distinct 'peakhouse.toml, monthly_peaks.ratios: ''' || series || ''' has no seasonal peaks.' as message
from {{ ref('raw.monthly_ratios') }}
anti join {{ ref('plan.best_seasons') }} using (series)
