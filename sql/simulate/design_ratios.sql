/*
purpose: The draws of each electric area's peak in the first forecast year, under weather alone, as ratios to its usual
    average load. An area with no weather model of its own is the sum of its parts.
grain: area, period
columns:
    area
    period varchar: 01 to 12, a season's name, or annual.
    peak_ratios double[]: Each draw's peak over the median of the year's average load, from the lowest.
    weather_years integer: The weather years that they rest on.
*/
{% set parts %}
    select whole as group_name, area as series
    from ({{ undivided_parts(ref('peaks.design_lineage')) }})
    where whole not in (select series from {{ ref('simulate.weather_years') }} where is_drawn)
{% endset %}
{% set draws %}
    select * replace (0::double as level_deviate) from {{ ref('simulate.draws') }}
    qualify year = min(year) over ()
{% endset %}
with months as (
    select * from {{ step('draw_steps.totals', {
        'groups': parts,
        'draws': draws,
        'weather_years': 'from ' ~ ref('simulate.weather_years') ~ ' where is_drawn',
        'days': 'from ' ~ ref('simulate.days'),
        'weather_days': 'from ' ~ ref('simulate.weather_days'),
        'weather_shares': 'from ' ~ ref('simulate.weather_shares'),
        'calendar_indices': 'from ' ~ ref('simulate.calendar_indices'),
        'trend': 'from ' ~ ref('simulate.trend'),
        'residuals': 'from ' ~ ref('simulate.residuals')
    }) }}
),

draws as (
    select
        series,
        period,
        draw,
        weather_year,
        max(peak_mw) as peak_mw,
        {{ exact_mean('energy_mwh::double / hours') }} as mean_mw
    from months
    inner join {{ ref('simulate.periods') }} using (month_number)
    inner join {{ ref('simulate.draws') }} using (year, draw)
    group by all
),

levels as (
    select
        series,
        median(mean_mw) as usual_mw
    from draws
    where period = 'annual'
    group by all
)

select
    series as area,
    period,
    list(peak_mw / usual_mw order by peak_mw) as peak_ratios,
    count(distinct weather_year) as weather_years
from draws
inner join levels using (series)
where usual_mw > 0
group by all
