/*
purpose: Each series' history covers the year, or is a set of isolated weeks.
remedy: Give a whole year of history, or only complete Sunday-to-Saturday weeks. To forecast just the weeks that
    you have, set partial_year = true under [shape].
*/
with short as (
    select
        series,
        count(*) filter (is_covered) as covered_slots,
        list_distinct(list((slot - 1) // 5 + 1) filter (not is_covered)) as months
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
            select string_agg(distinct files.path, ', ' order by files.path) || ': '
            from {{ ref('raw.load') }} as readings
            inner join {{ ref('raw.load_files') }} as files on readings.file_id = files.file_id
            where readings.series = short.series
        ), '')
    {% endif %}
    || short.series || ' has too little history: ' || format('{:,}', histories.hours::bigint) || ' hours, with '
    || histories.complete_weeks || ' complete week(s). It lacks weeks in '
    || if(
        len(short.months) = 12,
        'every month',
        array_to_string(list_transform(list_sort(short.months), lambda m: monthname(make_date(2001, m, 1))), ', ')
    ) || '.' as message
from short
inner join histories on short.series = histories.series
