/*
purpose: Series whose forecast runs on at a steep fitted growth.
severity: warn
remedy: Set growth_pct or peak_mw under [forecast].
*/
select series || ' is forecast at its fitted growth of ' || round(growth_pct, 1) || '% a year.' as message
from {{ ref('shape.forecast_trend') }}
where basis = 'fitted growth' and abs(growth_pct) > 8
