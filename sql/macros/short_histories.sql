{# A message for each series that can't be forecast, among those whose source has `allow_short`, or the rest. #}
{% macro short_histories(allowed) -%}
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
            select series
            from {{ ref('raw.load') }}
            semi join (select file_id from {{ ref('raw.load_files') }} where allow_short) using (file_id)
        )
    {% else %}
        where {{ not allowed }}
    {% endif %}
{%- endmacro %}
