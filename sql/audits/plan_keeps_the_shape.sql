/*
purpose: Calibrations that change the ratio of a period's peak to its lowest load by over a half.
severity: warn
remedy: Compare the sources in mart.method_comparison. Load with a shape of its own is better added as a layer.
*/
with months as (
    select
        curves.scenario,
        curves.series,
        curves.month,
        curves.loads_mw[-1] / (curves.low_mw + (len(curves.loads_mw) - 1) * curves.step_mw) as peak_factor,
        curves.loads_mw[1] / curves.low_mw as minimum_factor
    from {{ ref('plan.curves') }} as curves
)

select
    format(
        'To meet its targets in the scenario {}, the lowest load of {} {} {:.0f}% against its peak, in {}.',
        scenario,
        {{ name_text() }},
        if(minimum_factor > peak_factor, 'rises', 'falls'),
        100 * abs(minimum_factor / peak_factor - 1),
        strftime(month, '%B %Y')
    ) as message
from months
where abs(ln(minimum_factor / peak_factor)) > ln(1.5)
qualify
    row_number() over (partition by scenario, series order by abs(minimum_factor / peak_factor - 1) desc, month asc) = 1
