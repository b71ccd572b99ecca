/*
purpose: The past energy and peaks that the user gave, under whichever key. For one figure, a later file of [[history]]
    comes first, then an earlier one, and then [[past_peaks]] and [[peak_history]].
grain: series, year, period
columns:
    series
    year: The year in which the period starts.
    period varchar: 01 to 12, a season's name, or annual.
    last_day date: The period's last day.
    energy_mwh
    peak_mw
*/
{{ need(has('core.history_readings') or has('peaks.typed_months'), 'a [[history]] source') }}
with stated as (
    {{ no_rows({'energy_mwh': 'double', 'file_id': 'integer'}) }}
    {% if has('core.history_readings') %}
        union all by name
        select * from {{ ref('core.history_readings') }}
        where fault is null
    {% endif %}
    {% if has('peaks.typed_months') %}
        union all by name
        select
            series,
            year,
            peak_mw,
            printf('%02d', month) as period
        from {{ ref('peaks.typed_months') }}
        union all by name
        select
            series,
            year,
            peak_mw,
            season as period
        from {{ ref('peaks.past_peak') }}
        where basis = 'typed'
    {% endif %}
    {% if has('raw.peak_history') %}
        union all by name
        select
            area as series,
            year(day) as year,
            strftime(day, '%m') as period,
            average_load * 24 * day(last_day(day)) as energy_mwh
        from {{ ref('peaks.design_readings') }}
        where kind = 'month' and fuel = 'electric' and average_load > 0
    {% endif %}
)

select
    stated.series,
    stated.year,
    stated.period,
    (make_date(stated.year, periods.first_month, 1) + to_months(periods.months))::date - 1 as last_day,
    arg_max(stated.energy_mwh, coalesce(stated.file_id, 0)) as energy_mwh,
    arg_max(stated.peak_mw, coalesce(stated.file_id, 0)) as peak_mw
from stated
inner join {{ ref('core.periods') }} as periods on stated.period = periods.period
where coalesce(stated.energy_mwh, stated.peak_mw) > 0
group by stated.series, stated.year, stated.period, periods.first_month, periods.months
