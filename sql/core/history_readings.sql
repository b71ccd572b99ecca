/*
purpose: Each row of [[history]], with the months that its period spans, or the reason why it can't be used.
grain: file_id, file_row
columns:
    file_id integer: The file's place among those of [[history]].
    file_row
    path
    series
    year: The year in which the period starts.
    period varchar: 01 to 12, a season's name, or annual.
    first_day date: The period's first day.
    last_day date: Its last day.
    energy_mwh
    peak_mw
    fault varchar: Why the row can't be used, if it can't.
*/
with readings as (
    select
        * rename (period as written),
        {{ period_parts('period') }} as parts
    from {{ ref('raw.history') }}
    where not list_contains({{ setting('skip_series') }}::varchar[], series)
),

periods as (
    select * from {{ ref('core.periods') }}
),

seasons as (
    select coalesce(max(period), 'summer') as example
    from periods
    where months between 2 and 11
),

dated as (
    select
        readings.*,
        periods.period,
        try_cast(readings.parts.year as integer) as year,
        make_date(year, periods.first_month, 1) as first_day,
        (first_day + to_months(periods.months))::date - 1 as last_day
    from readings
    left join periods
        on lower(periods.period) = coalesce(nullif(regexp_replace(readings.parts.part, '^(\d)$', '0\1'), ''), 'annual')
)

select
    *,
    case
        when first_day is null
            then
                '''' || written || ''' is not a period. Write a year, a month or a season: 2015, 2015-07 or 2015-'
                || (select seasons.example from seasons) || '.'
        when count(coalesce(energy_mwh, peak_mw)) over (partition by file_id) = 0
            then 'there are no figures. Name their columns `energy_mwh` and `peak_mw`.'
        when least(energy_mwh, peak_mw) <= 0 then 'a figure is not above zero. Leave it blank if it is unknown.'
        when energy_mwh > 1.005 * peak_mw * 24 * (last_day - first_day + 1)
            then 'the energy is more than the peak allows. Give them in MWh and MW.'
        when
            min(energy_mwh) over alike < max(energy_mwh) over alike
            or min(peak_mw) over alike < max(peak_mw) over alike
            then 'row ' || max(file_row) over alike || ' has another figure for the same series and period.'
    end as fault
from dated
window alike as (partition by file_id, series, year, period)
