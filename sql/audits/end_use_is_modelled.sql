/*
purpose: Every end use of the stock is in the peak day and the year's hours, and follows the weather if it should.
severity: warn
remedy: Add what is lacking, or enter the stock that you want under [[end_use.stock]].
*/
with stock as (
    select
        *,
        end_use || if(dwelling = 'all', '', ' (' || dwelling || ')') as name
    from {{ ref('enduse.stock') }}
)

select
    string_agg(name, ', ' order by name)
    || if(shape_basis is null, ': left out of the peak model', ': only a mean day in the peak model')
    || ', for lack of ' || lack || '.' as message
from stock
where lack is not null
group by lack, shape_basis
union all
select name || ': left out of the peak day ' || peak_day || ', for lack of its weather or readings.' as message
from stock
cross join {{ ref('enduse.peak_days') }}
anti join {{ ref('mart.end_use_peak_day') }} using (end_use, dwelling, peak_day)
where shape_basis is not null
union all
select name || ': left out of the year''s hours, as its shapes or weather year give no load.' as message
from stock
anti join {{ ref('enduse.year_scales') }} using (end_use, dwelling)
where shape_basis is not null and annual_kwh <> 0
{% if setting('end_use.cooling_weights') == 'fit' %}
    union all
    select name || ': has the default three-day weights, for lack of 20 warm days of readings.' as message
    from stock
    {% if has('mart.end_use_day_weights') %}
        anti join {{ ref('mart.end_use_day_weights') }} using (end_use)
    {% endif %}
    where follows = 'cooling' and shape_basis = 'weather'
{% endif %}
