/*
purpose: Daily shapes for every shape set, by month, season and year. Complete days are pooled over meters.
grain: shape_set, end_use, period, day_type, hour_ending
published_as: mart.end_use_set_shape
columns:
    shape_set
    end_use
    period varchar: A month's number, a season, or annual.
    day_type varchar: weekday, weekend or all.
    hour_ending tinyint: The hour of the day, 1 to 24.
    mean_kw
    share double: The hour's share of the day. A day's shares sum to 1.
    std_error_kw
    share_std_error double: The standard error of share, with the meter as the sampling unit.
    std_dev_kw
    minimum_kw
    maximum_kw
    meters
    days bigint: The complete meter-days.
*/
{{ need(has('raw.end_use_months'), 'a [[meters]] source') }}
{% if has('enduse.meter_shape_sums') %}
    select
        shape_set,
        end_use,
        period,
        day_type,
        hour_ending,
        w_kwh / w_hours as mean_kw,
        w_kwh / nullif(w_day, 0) as share,
        {{ ratio_error('hours') }} as std_error_kw,
        {{ ratio_error('day') }} as share_std_error,
        {{ pooled_deviation() }} as std_dev_kw,
        minimum_kw,
        maximum_kw,
        meters,
        hours as days
    from {{ ref('enduse.meter_shape_sums') }}
    {{ 'union all by name' if has('enduse.library_shapes') else '' }}
{% endif %}
{% if has('enduse.library_shapes') %}
    select
        *,
        'all' as day_type,
        null as std_error_kw,
        null as share_std_error,
        null as std_dev_kw,
        null as minimum_kw,
        null as maximum_kw,
        null as meters,
        null as days
    from {{ ref('enduse.library_shapes') }}
{% endif %}
