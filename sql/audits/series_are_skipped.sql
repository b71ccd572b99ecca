/*
purpose: The series that the project file skips.
severity: note
remedy: Figures entered for a skipped series are ignored.
*/
{{ need(setting('skip_series'), 'skip_series') }}
{% set source = 'core.load_hourly' if has('core.load_hourly') else 'growth.given' if has('raw.history')
    else 'raw.peaks' %}
select
    'skip_series leaves out ' || array_to_string(list_sort(list_distinct({{ setting('skip_series') }})), ', ') || '.'
    || if(
        count(distinct series) = 1,
        ' ' || min(series) || ' is now the only series, so inputs that name none are taken to be for it.',
        ''
    ) as message
from {{ ref(source) }}
