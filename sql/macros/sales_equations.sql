{# The target, from the left side's value. #}
{% macro sales_from_left(left) -%}
    case form
        when 'log' then {{ bounded_exp(left) }}
        when 'sqrt' then pow((abs({{ left }}) + ({{ left }})) / 2, 2)
        else (abs({{ left }}) + ({{ left }})) / 2
    end
{%- endmacro %}

{#
    Each row of `terms` (subject, month and x) with its equation's left side, and the days that it is divided by.
    After the sample, `carried_forward` adds the forecast of the error and takes off the trend that is held back.
    `fits` has each subject's series, regression and declared equation; `months` is sales.billing_months.
#}
{% macro sales_left_sides(terms, fits, months) -%}
    with solved as (
        select
            subject, fuel, area, class, form, divisor,
            regression.last_position as last_position,
            regression.estimates as estimates,
            coalesce(estimates[list_position(terms, 'trend')], 0) * (1 - trend_share) / 12 as held_back_monthly
        from {{ fits }}
    ),

    explained as (
        select
            given.* exclude (x),
            solved.* exclude (subject, estimates),
            {{ equation_value('given.x', 'estimates') }} as fitted,
            held_back_monthly * greatest({{ month_number('given.month') }} - last_position, 0) as held_back
        from {{ terms }} as given
        inner join solved using (subject)
    ),

    errors as (
        select
            subject,
            unnest(regression.error_forecast) as error,
            regression.last_position + generate_subscripts(regression.error_forecast, 1) as position
        from {{ fits }}
    )

    select
        explained.*,
        case divisor when 'days' then months.days when 'billing_days' then months.billing_days else 1 end as days,
        coalesce(errors.error, 0) - held_back as carried_forward,
        fitted + carried_forward as left_side
    from explained
    inner join {{ months }} as months using (fuel, month)
    left join errors on explained.subject = errors.subject and {{ month_number('month') }} = errors.position
{%- endmacro %}

{# The left sides that are changes in customers, with the `value` that they reach from the last count in `history`. #}
{% macro chained_customers(left_sides, history, key) -%}
    with last_counts as (
        select fuel, area, class, max(month) as last_month, arg_max(customers, month) as last_count
        from {{ history }}
        where customers is not null
        group by all
    )

    select
        *,
        {{ exact_sum('if(month > last_month, left_side, 0)', 'over so_far') }} as change,
        case
            when month <= last_month or left_side is null then null
            when form = 'growth' then last_count * exp(change)
            else greatest(last_count + change, 0)
        end as value
    from {{ left_sides }}
    inner join last_counts using (fuel, area, class)
    where form in ('growth', 'diff')
    window so_far as (partition by subject, {{ key }} order by month rows unbounded preceding)
{%- endmacro %}
