/*
purpose: The scale that makes each year's median peak follow the typed peaks, or else grow from the first forecast year
    at the typed rate. It is geometric between typed years and beyond them. With neither, the fitted trend stands.
grain: series, year
was: risk.base_levels
columns:
    series
    year
    median_peak_mw double: The median annual peak, before layers.
    scale double: That over the median on the trend.
    basis varchar: typed peaks, typed growth or fitted growth.
*/
with medians as (
    select
        medians.*,
        {{ typed_rate('growth_pct', 'medians.series') }} as typed_pct,
        fits.rate as fitted_rate
    from {{ ref('simulate.trend_medians') }} as medians
    inner join {{ ref('weather.response_fit') }} as fits on medians.series = fits.series
    where medians.period = 'annual'
),

anchors as (
    {% if has('raw.peaks') %}
        select
            series,
            year,
            peak_mw,
            'typed peaks' as basis
        from {{ ref('raw.peaks') }}
        union all
    {% endif %}
    select
        series,
        min(year) as year,
        arg_min(peak_mw, year) as peak_mw,
        'typed growth' as basis
    from medians
    {% if has('raw.peaks') %}
        anti join {{ ref('raw.peaks') }} using (series)
    {% endif %}
    where typed_pct is not null
    group by series
),

pieces as (
    select
        *,
        if(row_number() over by_year = 1, 0, year) as from_year,
        lead(year, 1, 9999) over by_year as until_year,
        coalesce(
            ln(lead(peak_mw) over by_year / peak_mw) / (lead(year) over by_year - year),
            ln(lag(peak_mw) over by_year / peak_mw) / (lag(year) over by_year - year)
        ) as rate
    from anchors
    window by_year as (partition by series order by year)
)

select
    medians.series,
    medians.year,
    coalesce(pieces.rate, if(typed_pct is null, fitted_rate, {{ growth_to_rate('typed_pct') }})) as yearly_rate,
    coalesce(pieces.peak_mw * exp(yearly_rate * (medians.year - pieces.year)), medians.peak_mw) as median_peak_mw,
    median_peak_mw / medians.peak_mw as scale,
    coalesce(pieces.basis, 'fitted growth') as basis
from medians
left join pieces
    on medians.series = pieces.series and medians.year >= pieces.from_year and medians.year < pieces.until_year
