/*
purpose: Layers of which some is already in the history. Only what comes on top of that is added.
severity: note
remedy: mart.layer_forecast lists both parts.
*/
with layers as (
    select * from {{ with_series(ref('raw.layers'), ref('core.layer_series')) }}
)

select
    format(
        'The history of {} already holds {} = {:,} of the layer {}, which is not added again.',
        series, measure, round(max(embedded_amount), 3)::decimal(18, 3)::double, layer
    ) || if(layer_kind = 'solar', ' Put past years in `installed_mw` to have them added back.', '') as message
from {{ ref('layers.amounts') }}
inner join layers using (scenario, series, layer)
where abs(embedded_amount) > 1e-9
group by series, measure, layer, layer_kind
