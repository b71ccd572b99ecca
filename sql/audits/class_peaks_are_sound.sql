/*
purpose: Class peaks that rest on doubtful settings or fits.
severity: warn
remedy: See the keys under [class_peaks], and the fits in mart.coefficients.
*/
{% set season = setting('class_peaks.season') %}
with terms as (
    select
        setting,
        season,
        unnest(regression['terms']) as term,
        unnest(regression['estimates']) as estimate
    from {{ ref('raw.class_peak_equations') }}
    inner join {{ ref('peaks.class_regressions') }} using (equation_id)
    where is_usable and (is_declared or equation_id = 2)
),

system_peaks as (
    select * from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
    where season = {{ setting('class_peaks.season') }}
)

select
    'class_peaks.' || setting || ': `' || term || '` '
    || if(estimate is null, 'is left out: it is constant or collinear in the sample.', 'has a negative coefficient.')
        as message
from terms
where
    estimate is null
    or estimate < 0 and term in ('load_factor_peak', 'summer_peak', 'winter_peak', if(season = 'summer', 'cdd', 'hdd'))
union all
select
    'The ' || other.season || ' peak was the higher in ' || count(*) filter (other.peak_mw > main.peak_mw) || ' of '
    || count(*) || ' past years, but the load factors are for ' || main.season || '. Consider `season`.' as message
from system_peaks as main
inner join {{ ref('mart.past_peak') }} as other using (series, year)
where other.season <> {{ season }}
group by other.season, main.season
having 2 * count(*) filter (other.peak_mw > main.peak_mw) > count(*)
union all
select
    'At median weather the peak of ' || year || ' would differ by '
    || round(100 * adjustment_mw / load_factor_peak_mw, 1)
    || '%. Consider `apply_weather_check`, or more `factor_years`.' as message
from {{ ref('mart.class_peak_weather_check') }}
where scenario = 'base' and is_forecast and not is_applied
qualify year = min(year) over () and abs(adjustment_mw) > 0.03 * load_factor_peak_mw
{% if setting('forecast.years') %}
    union all
    select 'Forecast years from ' || min(year) || ' to ' || max(year) || ' lack class energy, and so a peak.' as message
    from {{ ref('core.forecast_years') }}
    anti join {{ ref('peaks.class_energy') }} using (year)
    having count(*) > 0
{% endif %}
{% if has('core.load_hourly') %}
    union all
    select
        'The system ''' || series || ''' is not a load series or a group, so its peaks come from no hourly load. '
        || 'Set `series` if it should be.' as message
    from {{ ref('peaks.system') }}
    where not exists (select 1 from {{ ref('peaks.system_hourly') }})
{% endif %}
{% if has('raw.conservation') and not setting('peak_reductions') %}
    union all
    select 'Class energy is before conservation, and no [[peak_reductions]] take its savings off the peak.' as message
    from {{ ref('peaks.system') }}
    where area is not null
{% endif %}
