/*
purpose: Installed solar whose years begin after the history does, or end before it.
severity: warn
remedy: Give `installed_mw` for the history's first and last year. Where there was none, give a year with 0.
*/
select distinct
    format(
        'peakhouse.toml, layer.{}: `installed_mw` runs from {} to {}, but the load from {} to {}. It is taken as 0 '
        || 'before its first year, and level after its last.',
        layer, installed_years[1], installed_years[-1], first_year, year(last_day - 182)
    ) as message
from {{ with_series(ref('raw.past_solar'), ref('core.layer_series')) }}
where (installed_years[1] > first_year and installed_amounts[1] > 0) or installed_years[-1] < year(last_day - 182)
