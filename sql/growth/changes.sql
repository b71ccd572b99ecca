/*
purpose: Each period's change on the year before, for every kind of evidence. Like is set beside like, so a join between
    two sources is never a change. A change across missing years is shared among them.
grain: series, evidence, year, period
columns:
    series
    evidence varchar: What changed, such as load in mild weather.
    evidence_rank tinyint: Its place, the best first.
    year: The year in which the period starts.
    period varchar: 01 to 12, a season's name, or annual.
    change double: The change in ln(load), without `step`; null in the period's first year.
    step double: The steps that the decomposition's trend found in hourly load between the two.
*/
with history as (
    select
        *,
        case when period = 'annual' then 'yearly' when period between '01' and '12' then 'monthly' else 'seasonal' end
            as span
    from {{ ref('growth.history') }}
),

joints as (
    {% if has('shape.trend') %}
        {{ trend_steps(ref('shape.trend')) }}
    {% else %}
        {{ no_rows({'series': 'varchar', 'start_utc': 'timestamp', 'step': 'double'}) }}
    {% endif %}
),

levels as (
    select
        series,
        year,
        period,
        0 as steps,
        unnest([span || ' energy', span || ' peaks']) as evidence,
        unnest([energy_mwh / 24 / (last_day - first_day + 1), peak_mw]) as level_mw
    from history
    where source = 'given'
    {% if has('growth.load_months') %}
        union all
        select
            months.series,
            months.year,
            printf('%02d', months.month) as period,
            coalesce({{ exact_sum('joints.step') }}, 0) as steps,
            unnest(['load in mild weather', 'load']) as evidence,
            unnest([months.mild_mw, months.mean_mw]) as level_mw
        from {{ ref('growth.load_months') }} as months
        left join joints
            on months.series = joints.series and joints.start_utc < make_date(months.year, months.month, 15)
        group by months.series, months.year, months.month, months.mild_mw, months.mean_mw
    {% endif %}
),

changes as (
    select
        *,
        year - lag(year) over in_time as years,
        (steps - lag(steps) over in_time) / years as step,
        ln(level_mw / lag(level_mw) over in_time) / years - step as change
    from levels
    where level_mw > 0
    window in_time as (partition by series, evidence, period order by year)
)

select
    series,
    evidence,
    period,
    change,
    step,
    list_position([
        'load in mild weather', 'load', 'monthly energy', 'yearly energy', 'seasonal energy', 'monthly peaks',
        'seasonal peaks', 'yearly peaks'
    ], evidence) as evidence_rank,
    year - unnest(range(coalesce(years, 1))) as year
from changes
