{# Meter energy is counted in whole units of 1e-11 kWh, so that sums are exact in any order. #}
{% macro units_per_kwh() -%}
    1e11::double
{%- endmacro %}

{# A weight, and whole units as kWh, in decimals. Their products and sums are exact, however meters are grouped. #}
{% macro decimal_weight() -%}
    weight::decimal(27, 12)
{%- endmacro %}

{% macro decimal_kwh(units) -%}
    ({{ units }}::decimal(27, 0) * 0.00000000001)
{%- endmacro %}

{# Text that sorts meters by length and then by name, which keeps numbered meters in their order. #}
{% macro meter_place(meter) -%}
    (format('{:04d}', length({{ meter }})) || {{ meter }})
{%- endmacro %}

{% macro tidy_name(name) -%}
    nullif(trim({{ name }}::varchar), '')
{%- endmacro %}

{# The date of a count of days from 1900, up to the year 2200. #}
{% macro day_of(day_number) -%}
    (case when {{ day_number }} between 1 and 109937 then date '1900-01-01' + {{ day_number }}::integer end)
{%- endmacro %}

{# The last day that ends by `as_of`. One of centred hours runs half an hour into the next. #}
{% macro last_meter_day() -%}
    ({{ setting('as_of') }} - {{ 1 if setting('end_use.hours') == 'centred' else 0 }})
{%- endmacro %}

{# Whether the clock runs unchanged through a day, and an hour on each side. #}
{% macro is_plain_day(day) -%}
    (
        timezone({{ setting('timezone') }}, {{ day }} + interval 25 hour)
        - timezone({{ setting('timezone') }}, {{ day }} - interval 1 hour) = interval 26 hour
    )
{%- endmacro %}

{# Whether intervals of `step` minutes cross the hour. #}
{% macro is_straddling(first_minute, is_end_stamped) -%}
    (({{ first_minute }} + {{ 1 if is_end_stamped else 0 }}) % step <> 0)
{%- endmacro %}

{# The minutes by which the model's hours start after the clock's. #}
{% macro hour_shift() -%}
    {{ 30 if setting('end_use.hours') == 'centred' else 0 }}
{%- endmacro %}

{#
    A reading's code packs its minute of the day, its fold and its row into one number that sorts by time.
    The fold is 1 or 2 for the first or second pass of a repeated hour, and 0 if the stamp doesn't say.
#}
{% macro reading_code(minute, fold, file_row) -%}
    (({{ minute }}) * 4398046511104 + ({{ fold }}) * 1099511627776 + {{ file_row }})
{%- endmacro %}

{% macro code_minute(code) -%}
    ({{ code }} >> 42)
{%- endmacro %}

{% macro code_fold(code) -%}
    (({{ code }} >> 40) & 3)
{%- endmacro %}

{% macro code_row(code) -%}
    ({{ code }} & 1099511627775)
{%- endmacro %}

{# The longest interval, in minutes, on whose grid lie all the minutes of an hour that a bit mask holds. #}
{% macro grid_of(mask) -%}
    case
        {% for step in (60, 30, 20, 15, 12, 10, 6, 5, 4, 3, 2) %}
            when ({{ mask }} // ({{ mask }} & -{{ mask }})) & ~{{ (2 ** 60 - 1) // (2 ** step - 1) }} = 0
                then {{ step }}
        {% endfor %}
        else 1
    end
{%- endmacro %}

{# A list of an expression for each hour of a day, with `#` in the place of the hour ending. #}
{% macro each_hour(expression, hours=24) -%}
    [
        {% for hour in range(1, hours + 1) %}
            {{ expression.replace('#', hour | string) }}{{ '' if loop.last else ', ' }}
        {% endfor %}
    ]
{%- endmacro %}

{#
    A meter-day has a column for each hour, `amount_1` to `amount_25`, as columns are far quicker than lists or 24 times
    the rows. This makes them from an expression, with `#` in the place of the hour's number.
#}
{% macro hour_columns(expression, hours=25) -%}
    {% for hour in range(1, hours + 1) -%}
        {{ expression.replace('#', hour | string) }} as amount_{{ hour }}{{ '' if loop.last else ', ' }}
    {%- endfor %}
{%- endmacro %}

{# The hours of meter-days, from readings with `day_id` and `elapsed`. Each bit of `stamps` is a minute with a reading. #}
{% macro hours_of(readings) -%}
    select
        day_id,
        elapsed // 60 + 1 as hour_number,
        count(*) as readings,
        bit_or(1::bigint << (elapsed % 60)) as stamps,
        min(elapsed % 60 + is_end_stamped::integer) as first_minute,
        count(amount) as filled,
        sum(is_shared::integer)::bigint as shared,
        sum(case when not is_power then amount else 0 end)::bigint as energy,
        sum(case when is_power then amount else 0 end)::bigint as power,
        sum(case when is_shared and not is_power then amount else 0 end)::bigint as shared_energy,
        sum(case when is_shared and is_power then amount else 0 end)::bigint as shared_power
    from {{ readings }}
    where elapsed is not null
    group by all
{%- endmacro %}

{% macro cooling_or_heating(end_use) -%}
    case
        when list_contains({{ setting('end_use.cooling') }}::varchar[], {{ end_use }}) then 'cooling'
        when list_contains({{ setting('end_use.heating') }}::varchar[], {{ end_use }}) then 'heating'
    end
{%- endmacro %}

{#
    Sums over meters from which a pooled mean, its spread and its sampling error follow, and which add across
    any split of the meters. Each row is one meter, with its weight, and its hours, kwh and kwh_squared in a cell.
#}
{% macro meter_sums() -%}
    count(*) as meters,
    sum(hours)::bigint as hours,
    {{ exact_sum('weight * hours') }} as w_hours,
    {{ exact_sum('weight * kwh') }} as w_kwh,
    {{ exact_sum('weight * kwh_squared') }} as w_kwh_squared,
    {{ exact_sum('weight * hours * weight * hours') }} as ww_hours_hours,
    {{ exact_sum('weight * kwh * weight * hours') }} as ww_kwh_hours,
    {{ exact_sum('weight * kwh * weight * kwh') }} as ww_kwh_kwh
{%- endmacro %}

{# The standard error of sum(w kwh) / sum(w x) with the meter as the sampling unit, by Taylor linearisation. #}
{% macro ratio_error(x) -%}
    case
        when meters > 1 and w_{{ x }} <> 0
            then sqrt(greatest(
                ww_kwh_kwh - w_kwh / w_{{ x }} * (2 * ww_kwh_{{ x }} - w_kwh / w_{{ x }} * ww_{{ x }}_{{ x }}), 0
            ) * meters / (meters - 1)) / abs(w_{{ x }})
    end
{%- endmacro %}

{% macro pooled_deviation() -%}
    case
        when hours > 1
            then sqrt(greatest(w_kwh_squared / w_hours - power(w_kwh / w_hours, 2), 0) * hours / (hours - 1))
    end
{%- endmacro %}
