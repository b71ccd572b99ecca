/*
purpose: Series whose forecast is level only because their history is too short to show growth.
severity: note
remedy: Add earlier load, or set growth_pct or peak_mw under [forecast].
*/
with level as (
    select distinct series
    from ({{ union_of('*.*forecast_trend', 'series, growth_pct, basis') }})
    where basis = 'fitted growth' and growth_pct = 0
)

select
    'No growth is forecast for ' || {{ name_list() }}
    || ', as the history shows none or is too short to tell it from the seasons.' as message
from level
having count(*) > 0
