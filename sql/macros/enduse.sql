{#
    The rows of `wanted`, each with a `count` for its `year`: from `typed`'s rows with the same keys, along straight
    lines between their years and level beyond them. A typed row without a year holds for all.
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
{% macro profile_hours(stock_years) -%}
    select
        stock.*,
        calendar.* exclude (year),
        profiles.year_share
    from {{ stock_years }} as stock
    inner join {{ ref('enduse.calendar') }} as calendar on stock.year = calendar.year
    inner join {{ ref('enduse.profiles') }} as profiles
        on
            stock.end_use = profiles.end_use
            and stock.dwelling = profiles.dwelling
            and calendar.month = profiles.month
            and calendar.hour_ending = profiles.hour_ending
            and profiles.profile_day
            = case when stock.shape_basis = 'weather' then calendar.day_of_month else calendar.is_weekend::tinyint end
{%- endmacro %}
