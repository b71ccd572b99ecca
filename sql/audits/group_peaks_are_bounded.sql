/*
purpose: In no draw does a group's peak pass the sum of its members' own.
remedy: Check any model of your own that replaces one in the schema `risk`.
scenarios: apart
*/
with own_peaks as (
    select
        scenario,
        group_name as series,
        year,
        month_number,
        draw,
        sum(peak_mw) as summed_mw
    from {{ ref('risk.draw_months') }}
    inner join {{ ref('raw.groups') }} using (series)
    where not is_group
    group by all
)

select format('{} peaks above the sum of its members in {}, draw {}.', series, year, draw) as message
from {{ ref('risk.draw_months') }}
inner join own_peaks using (scenario, series, year, month_number, draw)
where is_group and peak_mw > summed_mw + 1e-9 * abs(summed_mw)
