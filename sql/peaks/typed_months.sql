/*
purpose: A past month's electric peak, as entered. [[past_peaks]] comes before [[peak_history]], and of several for one
    month the highest is used.
grain: series, year, month
columns:
    series
    year
    month
    peak_mw
    day: The day of the peak.
    hour_of_day
    cdd double: The day's entered cooling degree days.
    hdd double: The day's entered heating degree days.
*/
{{ need(has('raw.past_peaks') or has('raw.peak_history'), 'a [[peak_history]] source') }}
with stated as (
    {{ no_rows({'cdd': 'double', 'hdd': 'double', 'listed_at': 'bigint'}) }}
    {% if has('raw.past_peaks') %}
        union all by name
        select * from ({{ dated_peaks(ref('raw.past_peaks'), ref('peaks.system')) }})
        where month is not null
    {% endif %}
    {% if has('raw.peak_history') %}
        union all by name
        select
            readings.area as series,
            year(readings.day) as year,
            month(readings.day) as month,
            readings.peak as peak_mw,
            readings.peak_date as day,
            readings.hour_of_day
        from {{ ref('peaks.design_readings') }} as readings
        where readings.kind = 'month' and readings.fuel = 'electric' and readings.peak > 0
    {% endif %}
)

select * from stated
qualify row_number() over (
    partition by series, year, month order by listed_at is null, peak_mw desc, day asc nulls last, listed_at asc
) = 1
