{#
    The trend of a method's forecast, in pieces. With typed peaks it passes through peak / index at each such year's
    peak hour. Otherwise it starts where history's trend ends.

    `summaries` has each series' last_hour_utc, and the trend_mw and growth_pct there. `indices` has the load_index of
    every hour in the years of typed peaks.
#}
{% macro forecast_trend(summaries, indices) -%}
    with summaries as (
        select summary.*, {{ typed_rate('growth_pct', 'summary.series') }} as typed_pct
        from {{ summaries }} as summary
    ),

    carried_on as (
        select
            series,
            last_hour_utc as start_utc,
            trend_mw,
            coalesce(typed_pct, growth_pct) as growth_pct,
            if(typed_pct is null, 'fitted growth', 'typed growth') as basis
        from summaries
    )

    {% if has('raw.peaks') %}
        , peak_years as (
            select
                hours.series,
                list({{ epoch_hours('hours.hour_start_utc') }}) as hours,
                list(hours.load_index) as indices,
                list(hours.year) as years,
                list(peaks.peak_mw) as peaks_mw
            from {{ indices }} as hours
            inner join {{ ref('raw.peaks') }} as peaks on hours.series = peaks.series and hours.year = peaks.year
            where hours.load_index is not null
            group by all
        ),

        fits as (
            select
                peak_years.series,
                carried_on.basis,
                {{ udf('recompose.fit_peak_trend', of_series=true) }}(
                    peak_years.series,
                    peak_years.hours,
                    peak_years.indices,
                    peak_years.years,
                    peak_years.peaks_mw,
                    {{ growth_to_rate('carried_on.growth_pct') }}
                ) as pieces
            from peak_years
            inner join carried_on on peak_years.series = carried_on.series
        )

        select
            fits.series,
            {{ from_epoch_hours('listed.piece.start_hour') }} as start_utc,
            listed.piece.level_mw as trend_mw,
            {{ rate_to_growth('listed.piece.rate') }} as growth_pct,
            if(len(fits.pieces) > 1, 'typed peaks', fits.basis) as basis
        from fits
        cross join unnest(fits.pieces) as listed (piece)
        union all
    {% endif %}
    select series, start_utc, trend_mw, growth_pct, basis
    from carried_on
    {% if has('raw.peaks') %}
        anti join {{ ref('raw.peaks') }} using (series)
    {% endif %}
{%- endmacro %}

{# A trend's pieces, each with the span that it covers. The first runs back and the last runs on. #}
{% macro trend_pieces(trend) -%}
    select
        series,
        start_utc,
        trend_mw,
        {{ growth_to_rate('growth_pct') }} as rate,
        case when row_number() over in_time = 1 then '-infinity'::timestamp else start_utc end as from_utc,
        lead(start_utc, 1, 'infinity'::timestamp) over in_time as until_utc
    from {{ trend }}
    window in_time as (partition by series order by start_utc)
{%- endmacro %}

{# The rows of `indices` that lie in the forecast years, each with the trend_mw of its hour. #}
{% macro on_trend(indices, trend) -%}
    select
        hours.*,
        pieces.trend_mw * exp(pieces.rate * {{ years_between('pieces.start_utc', 'hours.hour_start_utc') }}) as trend_mw
    from {{ indices }} as hours
    inner join ({{ trend_pieces(trend) }}) as pieces
        on
            hours.series = pieces.series
            and hours.hour_start_utc >= pieces.from_utc
            and hours.hour_start_utc < pieces.until_utc
    where hours.year in (select year from {{ ref('core.forecast_years') }}) and hours.load_index is not null
{%- endmacro %}

{# The years that need an index: those of the forecast, and those of typed peaks. #}
{% macro indexed_years() -%}
    select year from {{ ref('core.forecast_years') }}
    {% if has('raw.peaks') %}
        union
        select year from {{ ref('raw.peaks') }}
    {% endif %}
{%- endmacro %}
