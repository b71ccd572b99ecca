/*
purpose: Every series that the project file names has load, or in a project without load, entered peaks.
remedy: Correct the name, or add that series' file under [[load]].
*/
{% set source = 'raw.peaks' if has('raw.peaks') and not has('core.load_hourly') else 'core.load_hourly' %}
with known as (
    select distinct series from {{ ref(source) }}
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
        where not list_contains({{ setting('skip_series') }}::varchar[], series)
    {% endif %}
    {% if has('raw.peaks') %}
        union
        select
            series,
            'forecast.peak_mw' as place
        from {{ ref('raw.peaks') }}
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
