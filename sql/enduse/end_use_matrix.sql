/*
purpose: The time-temperature matrices as measured: load by hour and whole degree, each meter on its own station.
grain: shape_set, end_use, period, hour_ending, index_f
published_as: mart.end_use_matrix
columns:
    shape_set
    end_use
    period varchar: annual, or the warm or cool half of the year.
    hour_ending tinyint: The hour of the day, 1 to 24.
    index_f
    mean_kw
    hours: The meter-hours in the cell.
    meters
    std_error_kw
    variation_pct double: The coefficient of variation of the meter-hours.
    follows
    weather_index
*/
{{ need(has('raw.end_use_months'), 'a [[meters]] source') }}
{% set is_measured = has('raw.meter_files') and has('enduse.stations') or not has('raw.library_matrices') %}
{% if is_measured %}
    with stations as (
        select min(weather_index) as cooling_index from {{ ref('enduse.stations') }}
    )

    select
        shape_set,
        end_use,
        period,
        hour_ending,
        index_f,
        w_kwh / w_hours as mean_kw,
        hours,
        meters,
        {{ ratio_error('hours') }} as std_error_kw,
        case when w_kwh > 0 then 100 * {{ pooled_deviation() }} * w_hours / w_kwh end as variation_pct,
        {{ cooling_or_heating('end_use') }} as follows,
        if(follows = 'heating' and stations.cooling_index = 'thi', 'temp', stations.cooling_index) as weather_index
    from {{ ref('enduse.meter_matrix_sums') }}
    cross join stations
    {{ 'union all by name' if has('raw.library_matrices') else '' }}
{% endif %}
{% if has('raw.library_matrices') %}
    select
        *,
        'annual' as period,
        null as hours,
        null as meters,
        null as std_error_kw,
        null::double as variation_pct,
        'cooling' as follows,
        'thi' as weather_index
    from {{ ref('raw.library_matrices') }}
{% endif %}
