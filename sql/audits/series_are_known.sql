/*
purpose: Every series that the project file names has load or past figures, or in a project without load, entered
    peaks.
remedy: Correct the name, or add that series' file under [[load]] or [[history]].
*/
{% set has_load = has('core.load_hourly') %}
{% set source = 'core.load_hourly' if has_load else 'growth.given' if has('raw.history') else 'raw.peaks' %}
with known as (
    select distinct series from {{ ref(source) }}
    {% if has('growth.given') %}
        union
        select series from {{ ref('growth.given') }}
    {% endif %}
),

named as (
    select
        series,
        'forecast.' || setting as place
    from {{ ref('raw.series_rates') }}
    where series is not null
    {% if setting('forecast.growth_half_life_years') is mapping %}
        union
        select
            series,
            'forecast.growth_half_life_years' as place
        from unnest({{ setting('forecast.growth_half_life_years') | list }}::varchar[]) as listed (series)
        where not list_contains(
            {{ setting('skip_series') + setting('retire_series') + setting('fold_series') | list }}::varchar[], series
        )
    {% endif %}
    {% if has('raw.peaks') %}
        union
        select
            series,
            'forecast.peak_mw' as place
        from {{ ref('raw.peaks') }}
    {% endif %}
    {% if source == 'growth.given' %}
        union
        select
            series,
            'the plan or a scenario' as place
        from {{ ref('plan.entered') }}
        where series is not null and scenario <> '[forecast]'
    {% endif %}
    {% if has('raw.groups') %}
        union
        select
            series,
            'groups.' || group_name as place
        from {{ ref('raw.groups') }}
    {% endif %}
)

select
    'peakhouse.toml, ' || named.place || ': there is no series ''' || named.series || '''. The nearest is '''
    || {{ nearest_name('named.series', 'other.series') }} || '''.' as message
from named
anti join known on named.series = known.series
cross join known as other
group by named.place, named.series
