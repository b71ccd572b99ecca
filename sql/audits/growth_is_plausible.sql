/*
purpose: Series whose forecast runs on at a steep fitted growth.
severity: warn
remedy: Set growth_pct or peak_mw under [forecast].
*/
select
    series || ' is forecast at its fitted growth of '
    || string_agg(distinct round(growth_pct, 1) || '%', ' or ' order by round(growth_pct, 1) || '%')
    || ' a year' || if(count(distinct round(growth_pct, 1)) > 1, ', by method.', '.') as message
from ({{ union_of('*.*forecast_trend', 'series, growth_pct, basis') }})
where basis = 'fitted growth' and abs(growth_pct) > 8
group by series
