/*
purpose: The series under retire_series and fold_series have load, and some series is left.
remedy: Correct the names. They are those of [[load]], after any `rename`.
*/
{{ need(setting('retire_series') or setting('fold_series'), 'retire_series or fold_series') }}
{% set folded = setting('fold_series') | list + setting('fold_series').values() | list %}
with known as (
    {% if has('stage.load_grid') %}
        select distinct series from {{ ref('stage.load_grid') }}
    {% else %}
        {{ no_rows({'series': 'varchar'}) }}
    {% endif %}
),

named as (
    select
        'retire_series' as setting,
        unnest({{ setting('retire_series') }}::varchar[]) as series
    union
    select
        'fold_series' as setting,
        unnest({{ folded }}::varchar[]) as series
)

select
    'peakhouse.toml, ' || named.setting || ': there is no load series ''' || named.series || '''.'
    || {{ offer_nearest('named.series', 'select series as name from known') }} as message
from named
anti join known as same on named.series = same.series
union all
select 'peakhouse.toml, retire_series: every series is retired. Take one off the list.' as message
from known
having bool_and(list_contains({{ setting('retire_series') }}::varchar[], series))
