{#
    The rows of `wanted`, each with a `count` for its `year`: from `typed`'s rows with the same keys, along straight
    lines between their years and level beyond them. An entered row without a year holds for all.
#}
{% macro count_in_year(wanted, typed, keys, count) -%}
    select
        * exclude (before, after),
        coalesce(
            before.count + (after.count - before.count) * (year - before.year) / nullif(after.year - before.year, 0),
            before.count,
            after.count
        ) as {{ count }}
    from (
        select
            wanted.*,
            max({ 'year': typed.year, 'count': typed.{{ count }} })
            filter (coalesce(typed.year, 0) <= wanted.year) as before,
            min({ 'year': typed.year, 'count': typed.{{ count }} }) filter (typed.year > wanted.year) as after
        from {{ wanted }} as wanted
        inner join {{ typed }} as typed using ({{ keys }})
        group by all
    )
{%- endmacro %}

{# Every hour of the model's years for every stock in a table, with its profile's year_share. #}
{% macro stock_hours(stock_years, calendar, profiles) -%}
    select *
    from (
        select *, case when shape_basis = 'weather' then day_of_month else is_weekend::tinyint end as profile_day
        from {{ stock_years }}
        inner join {{ calendar }} using (year)
    )
    inner join {{ profiles }} using (end_use, dwelling, month, profile_day, hour_ending)
{%- endmacro %}
