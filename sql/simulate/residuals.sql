/*
purpose: The errors that draws resample: load over the weather model's load. They are held within five spreads of 1,
    so that a bad reading or an outage does not come back as a peak or a minimum.
grain: series, day
joins: as_written
batches: weather.response_fit.series
was: risk.residuals
columns:
    series
    day
    residuals float[]: By hour of the day.
*/
{% set hours %}
    select
        series,
        hour_start_local,
        least(greatest(residual, exp(-5 * residual_spread)), 1 + 5 * residual_spread) as residual
    from {{ ref('weather.response_residual') }}
    inner join {{ ref('simulate.uncertainty') }} using (series)
{% endset %}
{% set series = 'from ' ~ ref('simulate.uncertainty') ~ ('' if setting('risk.model_error') else ' where false') %}
select * from {{ step('draw_inputs.residual_days', {'series': series, 'hours': hours}) }}
