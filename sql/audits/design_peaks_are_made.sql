/*
purpose: Areas whose design peaks are missing, unscaled or in doubt, and entered design temperatures that none uses.
severity: warn
remedy: The page on design peaks lists what each needs.
*/
with areas as (
    select
        *,
        fuel || ' ' || area as name
    from {{ ref('peaks.design_areas') }}
),

peaks as (
    select * from {{ ref('mart.design_peak') }}
),

scaled as (
    select * from {{ ref('plan.design_shares') }}
    where is_scaled
)

select
    name || ' has no design peaks. ' || case
        when series is null then 'It has no weather: name its stations under [stations].'
        when name not in (select fuel || ' ' || area from {{ ref('peaks.design_loads') }})
            then 'It has no average load: give its sales, or a column of energy beside its peaks.'
        else 'They need 12 months of peaks, each with its average load and weather.'
    end as message
from areas
anti join peaks using (fuel, area)
union all
select name || ' is not scaled to ' || parent || ', which needs design peaks for itself and all its parts.' as message
from areas
semi join peaks using (fuel, area)
anti join scaled using (fuel, area)
where is_whole
union all
select
    fuel || ' ' || area || ': measured load is ' || printf('%.3g', median(sales_ratio)) || ' times the firm delivered '
    || 'load of its sales. Check the units and `loss_pct`, and that send-out is of firm customers alone.' as message
from {{ ref('peaks.design_loads') }}
group by fuel, area
having abs(ln(median(sales_ratio))) > 0.15
union all
select 'No month has nine in ten of its readings, so there are no design peaks.' as message
where not exists (select 1 from areas)
{% if has('raw.send_out') %}
    union all
    select 'Send-out has no month with nine days in ten, so gas has no design peaks.' as message
    from areas
    having bool_and(fuel <> 'gas')
{% endif %}
union all
select
    'peakhouse.toml, climate.design ' || entered.entry || ' is for an hour, and the gas design day needs '
    || '`measure = "day"`.' as message
from {{ ref('raw.design_temperatures') }} as entered
where
    entered.measure = 'hour' and entered.tail = 'cold'
    and (select bool_and(fuel = 'gas') and not bool_or(basis = 'typed') from peaks)
