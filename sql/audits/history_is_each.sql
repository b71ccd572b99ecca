/*
purpose: Series with too little history to forecast, where their source {does not have|has} `allow_short`.
for_each: long_enough, short
severity: {fail|warn}
remedy: {Give a whole year of history, or only complete Sunday-to-Saturday weeks. To forecast just the weeks that
    you have, set partial_year = true under [shape].|The hours are in core.load_hourly. For a forecast, add files until
    they cover a whole year.}
*/
{% set allowed = each == 'short' %}
{{ need(not allowed or setting('load') | selectattr('allow_short') | list, 'allow_short = true under [[load]]') }}
with short as (
    select
        series,
        count(*) filter (is_covered) as covered_slots,
        list_distinct(
            list((slot - 1) // 5 + 1)
            filter (if(is_partial, not is_covered, coalesce(days_to_history > 15, true)))
        ) as months
    from {{ ref('shape.coverage') }}
    group by all
    having covered_slots < if(bool_or(is_partial), 1, 60)
),

histories as (
    select
        series,
        sum(hours) as hours,
        count(*) filter (is_complete) as complete_weeks
    from {{ ref('shape.weeks') }}
    group by all
)

select
    ''
    {% if has('raw.load') %}
        || coalesce((
            select min(files.path) || if(count(distinct files.path) > 1, ' and others', '') || ': '
            from {{ ref('raw.load') }} as readings
            inner join {{ ref('raw.load_files') }} as files on readings.file_id = files.file_id
            where readings.series = short.series
        ), '')
    {% endif %}
    || {{ name_text('short.series') }}
    {% if allowed %}
        || if(short.covered_slots = 0, ' gets no forecast', ' gets no forecast of whole years') || ', as it'
    {% endif %}
    || ' has too little history: '
    || format('{:,}', histories.hours::bigint) || ' hours, with '
    || {{ count_text('histories.complete_weeks', 'complete week') }} || '. It lacks weeks in '
    || if(
        len(short.months) = 12,
        'every month',
        array_to_string(list_transform(list_sort(short.months), lambda m: monthname(make_date(2001, m, 1))), ', ')
    ) || '.' as message,
    short.series as skippable
from short
inner join histories on short.series = histories.series
{% if has('raw.load') %}
    where short.series {{ '' if allowed else 'not' }} in (
        select readings.series
        from {{ ref('raw.load') }} as readings
        semi join {{ ref('raw.load_files') }} as files on readings.file_id = files.file_id and files.allow_short
    )
{% else %}
    where {{ not allowed }}
{% endif %}
