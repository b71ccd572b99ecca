/*
purpose: Every series with heat pumps has a normal year of hourly temperatures.
remedy: Add at least a year of hourly [[weather]] for it, or give the load as a layer of the kind `profile`.
*/
select distinct
    'peakhouse.toml, layer.' || layer || ': heat pumps follow the temperature, and ' || series || ' has none.'
        as message
from {{ with_series(ref('raw.layers'), ref('core.layer_series')) }}
inner join {{ ref('layers.factors') }} as factors using (series, factor)
where factors.layer_kind = 'heat_pumps' and not factors.has_weather
