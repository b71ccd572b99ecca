/*
purpose: The factor that scales each shape to its scenario's trend in each year, before calibration. Where energy
    follows the peaks, the trend keeps the shape's load factor. An entered peak is a 50/50 peak, so the shape `weather`
    has the load factor of its median draw, and not that of its normal year.
grain: scenario, series, year
columns:
    scenario
    series
    year
    level_factor double: What multiplies the shape in the middle of the year.
    is_own_trend boolean: Whether the method's own trend already passes through the scenario's entered peaks.
*/
with choices as (
    select
        *,
        energy_source = 'shape' and peak_source not in ('shape', 'weather median') as follows_peaks
    from {{ ref('plan.choices') }}
    inner join {{ ref('plan.picks') }} using (scenario, series)
),

years as (
    select
        shape,
        series,
        year,
        {{ exact_sum('energy_mwh') }} as energy_mwh,
        sum(hours) as hours
    from {{ ref('plan.shape_months') }}
    group by all
),

medians as (
    {% if has('simulate.trend_medians') %}
        select
            'weather' as shape,
            'typed' as peak_source,
            series,
            year,
            period,
            peak_mw / normal_mwh as median_per_mwh
        from {{ ref('simulate.trend_medians') }}
    {% else %}
        {{ no_rows({
            'shape': 'varchar', 'peak_source': 'varchar', 'series': 'varchar', 'year': 'integer', 'period': 'varchar',
            'median_per_mwh': 'double'
        }) }}
    {% endif %}
),

peaks as (
    select
        offers.*,
        median_per_mwh * energy_mwh as median_mw,
        energy_mwh / hours as mean_mw,
        if(is_usable, ln(shape_value / mean_mw), null) as own_index
    from {{ ref('plan.offers') }} as offers
    inner join choices using (scenario, series)
    inner join years using (shape, series, year)
    left join medians using (shape, peak_source, series, year, period)
    where follows_peaks and quantity = 'peak' and target_source = peak_source and target_value > 0
    qualify period = 'annual' or not bool_or(period = 'annual') over (partition by scenario, series)
),

-- One year's peak depends on its calendar, so the load factor is a mean: over the given years, or else over all.
gaps as (
    select
        *,
        ln(target_value) - coalesce(
            ln(median_mw),
            ln(mean_mw) + {{ exact_mean('if(remoteness = 0, own_index, null)', 'over alike') }}
            * nullif(sign(count(if(remoteness = 0, own_index, null)) over alike), 0),
            ln(mean_mw) + {{ exact_mean('own_index', 'over alike') }}
        ) as gap
    from peaks
    window alike as (partition by scenario, series, period)
),

followed as (
    select
        scenario,
        series,
        year,
        exp({{ exact_mean('gap') }}) as gap_factor,
        bool_or(median_mw is not null) as is_drawn
    from gaps
    where isfinite(gap)
    group by all
),

judged as (
    select
        *,
        follows_peaks and peak_source = 'typed' and peaks_factor is not null and shape <> 'end uses'
        and is_drawn is not true as is_on_trend
    from choices
    inner join {{ ref('plan.growth') }} using (scenario, series)
    left join followed using (scenario, series, year)
)

select
    *,
    bool_and(is_on_trend and peaks_factor = 1) over (partition by scenario, series) as is_own_trend,
    case
        when is_on_trend then peaks_factor
        when follows_peaks
            then coalesce(
                last_value(gap_factor ignore nulls) over (partition by scenario, series order by year),
                last_value(gap_factor ignore nulls) over (partition by scenario, series order by year desc),
                size_factor
            )
        when energy_source = 'shape' and peak_source = 'shape' then 1
        when energy_source in ('typed', 'sales') and growth_pct is null then coalesce(peaks_factor, growth_factor)
        else growth_factor
    end as level_factor
from judged
