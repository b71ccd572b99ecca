/*
purpose: The ratio of a month's peak to its season's peak. Months are ranked by their own mean ratio, and each takes the
    mean ratio of its rank, so the peak month has exactly 1. With three seasons or more, the means leave out the highest
    and the lowest.
grain: series, month
published_as: mart.monthly_peak_ratio
columns:
    series
    month
    season: summer or winter, as under [peak_seasons].
    rank tinyint: The month's rank in its season. A tie goes to the higher untrimmed mean, then to the earlier month.
    ratio double: The mean ratio of that rank, or the entered ratio. The forecast uses this one.
    month_ratio double: The month's own mean ratio.
    record_years: The complete seasons that it rests on.
    first_record_year
    last_record_year
    basis varchar: trimmed; untrimmed, with under three seasons; or typed (entered).
*/
{# As an aggregate: the mean without the highest and the lowest, or of all if there are under three. #}
{% macro trimmed_mean(value) -%}
    if(count(*) < 3, list_avg(list_sort(list({{ value }}))), list_avg(list_sort(list({{ value }}))[2:-2]))
{%- endmacro %}
{% set is_entered = has('raw.monthly_ratios') %}
with ratios as (
    {% if has('peaks.month_ratios') or not is_entered %}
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

entered as (
    {% if is_entered %}
        select * from {{ ref('raw.monthly_ratios') }}
    {% else %}
        {{ no_rows({'series': 'varchar', 'month': 'tinyint', 'ratio': 'double'}) }}
    {% endif %}
),

ranked as (
    select
        * exclude (ratio),
        entered.ratio as entered_ratio,
        row_number() over (
            partition by series, season
            order by entered.ratio desc, round(month_ratio, 12) desc, round(plain_ratio, 12) desc, place asc
        ) as rank
    from by_month
    full join entered using (series, month)
    inner join {{ ref('raw.peak_seasons') }} using (month)
)

select
    ranked.*,
    coalesce(ranked.entered_ratio, by_rank.ratio) as ratio,
    case
        when ranked.entered_ratio is not null then 'typed'
        when ranked.record_years < 3 then 'untrimmed'
        else 'trimmed'
    end as basis
from ranked
left join by_rank using (series, season, rank)
