/*
purpose: What puts each shape on its scenario's trend, before it is calibrated. Where energy follows the peaks, the
    trend passes through them, at the shape's load factor in the years that were typed. A typed peak is a median, so
    the weather model's load factor is taken at the median of its draws, and not at its normal year's own peak.
grain: scenario, series, year
columns:
    scenario
    series
    year
    level_factor double: What multiplies the shape in the middle of the year.
    is_own_trend boolean: Whether the method's own trend already follows its peaks, which are those under [forecast].
*/
with choices as (
    select
        *,
        energy_source = 'shape' and peak_source not in ('shape', 'weather median') as follows_peaks
    from {{ ref('plan.choices') }}
    inner join {{ ref('plan.picks') }} using (scenario, series)
),

means as (
    select
        shape,
        series,
        year,
        {{ exact_sum('energy_mwh') }} / sum(hours) as mean_mw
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
            peak_mw as median_mw
        from {{ ref('simulate.trend_medians') }}
    {% else %}
        {{ no_rows({
            'shape': 'varchar', 'peak_source': 'varchar', 'series': 'varchar', 'year': 'integer', 'period': 'varchar',
            'median_mw': 'double'
        }) }}
    {% endif %}
),

peaks as (
    select
        offers.*,
        means.mean_mw,
        if(is_usable, ln(coalesce(median_mw, shape_value) / means.mean_mw), null) as own_index,
        if(remoteness = 0, own_index, null) as typed_index,
        if(typed_index is null, null, year) as typed_year
    from {{ ref('plan.offers') }} as offers
    inner join choices using (scenario, series)
    inner join means using (shape, series, year)
    left join medians using (shape, peak_source, series, year, period)
    where follows_peaks and quantity = 'peak' and target_source = peak_source and target_value > 0
    qualify period = 'annual' or not bool_or(period = 'annual') over (partition by scenario, series)
),

indexed as (
    select
        *,
        last_value(typed_index ignore nulls) over so_far as index_before,
        first_value(typed_index ignore nulls) over from_then as index_after,
        max(typed_year) over so_far as year_before,
        coalesce(
            index_before + (index_after - index_before) * (year - year_before)
            / nullif(min(typed_year) over from_then - year_before, 0),
            index_before,
            index_after,
            {{ exact_mean('own_index', 'over (partition by scenario, series, period)') }}
        ) as peak_index
    from peaks
    window
        so_far as (partition by scenario, series, period order by year rows unbounded preceding),
        from_then as (
            partition by scenario, series, period order by year rows between current row and unbounded following
        )
),

followed as (
    select
        scenario,
        series,
        year,
        exp({{ exact_mean('ln(target_value / mean_mw) - peak_index') }}) as peak_factor
    from indexed
    where isfinite(peak_index)
    group by all
),

typed_as_forecast as (
    {% if has('raw.peaks') %}
        select
            scenario,
            series
        from (
            select
                scenario,
                series,
                list((year, target_value) order by year) as peaks
            from {{ ref('plan.typed_targets') }}
            where quantity = 'peak' and period = 'annual'
            group by all
        )
        semi join (
            select
                series,
                list((year, peak_mw) order by year) as peaks
            from {{ ref('raw.peaks') }}
            group by all
        ) using (series, peaks)
    {% else %}
        {{ no_rows({'scenario': 'varchar', 'series': 'varchar'}) }}
    {% endif %}
),

drawn as (
    select distinct
        shape,
        series
    from medians
),

judged as (
    select
        *,
        follows_peaks and peak_source = 'typed' and shape <> 'end uses' and is_as_forecast and peak_growth_pct is null
        and typed_as_forecast.series is not null and drawn.series is null as is_own_trend
    from choices
    inner join {{ ref('plan.growth') }} using (scenario, series)
    left join followed using (scenario, series, year)
    left join typed_as_forecast using (scenario, series)
    left join drawn using (shape, series)
)

select
    *,
    case
        when is_own_trend or energy_source = 'shape' and peak_source = 'shape' then 1
        when follows_peaks
            then coalesce(
                last_value(peak_factor ignore nulls) over (partition by scenario, series order by year),
                last_value(peak_factor ignore nulls) over (partition by scenario, series order by year desc),
                size_factor
            )
        when energy_source in ('typed', 'sales') and growth_pct is null then size_factor
        else growth_factor
    end as level_factor
from judged
