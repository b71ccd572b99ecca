{# The readings that lose to another for the same hour: a value beats a blank, then the later file and row win. #}
{% macro superseded_readings(readings, key, value) -%}
    with repeated as (
        select {{ key }}, hour_start_utc
        from {{ readings }}
        group by all
        having count(*) > 1
    )

    select
        {{ key }},
        hour_start_utc,
        file_id,
        file_row,
        {{ value }},
        first_value({{ value }}) over precedence as kept_{{ value }}
    from {{ readings }}
    semi join repeated using ({{ key }}, hour_start_utc)
    window precedence as (
        partition by {{ key }}, hour_start_utc order by {{ value }} is null, file_id desc, file_row desc
    )
    qualify row_number() over precedence > 1
{%- endmacro %}

{# The winning readings on the full grid of hours, from each series' first value to its last. #}
{% macro readings_on_grid(kind, key, value) -%}
    with winners as not materialized (
        select *
        from {{ ref('stage.' ~ kind ~ '_readings') }}
        anti join {{ ref('stage.' ~ kind ~ '_superseded') }} using ({{ key }}, hour_start_utc, file_id, file_row)
    ),

    spans as (
        select {{ key }}, min(hour_start_utc) as first_hour, max(hour_start_utc) as last_hour
        from {{ ref('stage.' ~ kind ~ '_readings') }}
        where {{ value }} is not null
        group by all
    )

    select
        spans.{{ key }},
        clock_hours.*,
        if(winners.{{ value }} is null, 'missing', winners.quality) as quality,
        winners.* exclude ({{ key }}, hour_start_utc, quality)
    from spans
    inner join {{ ref('stage.clock_hours') }} as clock_hours
        on clock_hours.hour_start_utc between spans.first_hour and spans.last_hour
    left join winners
        on spans.{{ key }} = winners.{{ key }} and clock_hours.hour_start_utc = winners.hour_start_utc
{%- endmacro %}
