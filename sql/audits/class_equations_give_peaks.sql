/*
purpose: An equation that the forecast relies on gives a positive peak in every forecast year.
remedy: Check its coefficients in mart.coefficients. A lag must not reach back past its variable's first year, and the
    peak that it explains can't be among its terms.
*/
with relied_on as (
    select
        setting,
        season
    from {{ ref('raw.class_peak_equations') }}
    inner join {{ ref('peaks.class_regressions') }} using (equation_id)
    where is_usable and (equation_id = 2 or {{ setting('class_peaks.apply_weather_check') }})
),

unchecked as (
    select year from {{ ref('mart.class_peak_weather_check') }}
    where adjustment_mw is null
),

given as (
    select * from {{ ref('mart.seasonal_peak') }}
    where peak_mw > 0 and (basis <> 'weather check' or year not in (select year from unchecked))
)

select 'peakhouse.toml, class_peaks.' || setting || ' gives no positive peak in ' || min(year) || '.' as message
from {{ ref('peaks.totals') }}
cross join relied_on
anti join given using (scenario, season, year)
where is_forecast
group by setting
