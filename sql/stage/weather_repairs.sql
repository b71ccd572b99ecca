/*
purpose: Each faulty or missing value of weather, with what takes its place.
grain: series, variable, hour_start_utc
columns:
    series
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    original double: The value as read.
    replacement double: The value put in its place.
    from_hour_utc
    file_id
    file_row
    detail varchar: The finding in words.
*/
{% set missing %}
    select series, 'temp_c' as variable, hour_start_utc from grid where reading is null and ruling is null
    {% call(name, least, most) for_each_element() %}
        union all
        select series, '{{ name }}', hour_start_utc
        from grid
        semi join (select series from grid group by series having 4 * count({{ name }}) > count(*)) using (series)
        where {{ name }} is null and ruling is null
    {% endcall %}
{% endset %}
{{ repairs('weather', missing, like_days=[-3, -2, -1, 1, 2, 3]) }}
