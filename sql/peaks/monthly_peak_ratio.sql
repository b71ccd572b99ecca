/*
purpose: The ratio of each month's peak to its season's. Months are ranked by their own mean ratio, and each takes the
    mean ratio of its rank, so the peak month has 1. Means leave out the highest and lowest of three seasons or more.
grain: series, month
published_as: mart.monthly_peak_ratio
columns:
    series
    month
    season: summer or winter, as under [peak_seasons].
    rank tinyint: The month's rank in its season. A tie goes to the higher untrimmed mean, then to the earlier month.
    ratio double: The mean ratio of that rank, or the typed ratio. The forecast uses this one.
    month_ratio double: The month's own mean ratio.
    record_years: The complete seasons that it rests on.
    first_record_year
    last_record_year
    basis varchar: trimmed; untrimmed, with under three seasons; or typed.
*/
{% set is_typed = has('raw.monthly_ratios') %}
with ratios as (
    {% if has('peaks.month_ratios') or not is_typed %}
        select * from {{ ref('peaks.month_ratios') }}
    {% else %}
        {{ no_rows({
            'series': 'varchar', 'season': 'varchar', 'season_year': 'int', 'month': 'int', 'ratio': 'double',
            'rank': 'int'
        }) }}
    {% endif %}
),

by_rank as (
    select
        series,
        season,
        rank,
        {{ trimmed_mean('ratio') }} as ratio
    from ratios
    group by series, season, rank
),

by_month as (
    select
        series,
        month,
        {{ trimmed_mean('ratio') }} as month_ratio,
        {{ exact_mean('ratio') }} as plain_ratio,
        count(*) as record_years,
        min(season_year) as first_record_year,
        max(season_year) as last_record_year
    from ratios
    group by series, month
),

typed as (
    {% if is_typed %}
        select * from {{ ref('raw.monthly_ratios') }}
    {% else %}
        {{ no_rows({'series': 'varchar', 'month': 'tinyint', 'ratio': 'double'}) }}
    {% endif %}
),

ranked as (
    select
        * exclude (ratio),
        typed.ratio as typed_ratio,
        row_number() over (
            partition by series, season
            order by typed.ratio desc, round(month_ratio, 12) desc, round(plain_ratio, 12) desc, place asc
        ) as rank
    from by_month
    full join typed using (series, month)
    inner join {{ ref('raw.peak_seasons') }} using (month)
)

select
    ranked.*,
    coalesce(ranked.typed_ratio, by_rank.ratio) as ratio,
    case
        when ranked.typed_ratio is not null then 'typed'
        when ranked.record_years < 3 then 'untrimmed'
        else 'trimmed'
    end as basis
from ranked
left join by_rank using (series, season, rank)
