{# Vapour pressure over water in hPa, by Magnus's formula, and its inverse. Stations use water in frost too. #}
{% macro saturation_hpa(celsius) -%}
    (6.1094 * exp(17.625 * ({{ celsius }}) / (243.04 + ({{ celsius }}))))
{%- endmacro %}

{% macro saturation_temperature(hpa) -%}
    (243.04 / (17.625 / ln((case when {{ hpa }} > 0 then {{ hpa }} end) / 6.1094) - 1))
{%- endmacro %}

{# The standard atmosphere's pressure at the entered elevation of a row's `station`, or at sea level. #}
{% macro station_pressure_hpa() -%}
    {% set entered = setting('climate.elevation_m') %}
    (1013.25 * pow(
        1 - 2.25577e-5
        {% if entered is mapping and entered %}
            * coalesce(({{ entered }})[station], 0),
        {% else %}
            * {{ entered or 0 }},
        {% endif %}
        5.2559
    ))
{%- endmacro %}

{# The fall in vapour pressure for each degree by which the wet bulb is below the dry. #}
{% macro psychrometer_hpa(wet_bulb, saturation) -%}
    (1.6175 * (pressure_hpa - 0.9 * {{ saturation }}) / (2501 - 2.326 * {{ wet_bulb }}))
{%- endmacro %}

{#
    Rows that have temp_c, dew_point_c, humidity_pct, wet_bulb_c and pressure_hpa, with whichever of the middle three
    are missing derived from one that is there. The wet bulb takes three of Newton's steps.
#}
{% macro with_humidity(rows) -%}
    with vapour as (
        select
            *,
            coalesce(
                {{ saturation_hpa('dew_point_c') }},
                humidity_pct / 100 * {{ saturation_hpa('temp_c') }},
                {{ saturation_hpa('wet_bulb_c') }}
                - {{ psychrometer_hpa('wet_bulb_c', saturation_hpa('wet_bulb_c')) }} * (temp_c - wet_bulb_c)
            ) as vapour_hpa
        from {{ rows }}
    ),

    step_0 as (
        select
            * replace (
                coalesce(dew_point_c, {{ saturation_temperature('vapour_hpa') }}) as dew_point_c,
                coalesce(
                    humidity_pct,
                    100 - {{ heating_degrees('100 * vapour_hpa / ' ~ saturation_hpa('temp_c'), 100) }}
                ) as humidity_pct
            ),
            case
                when vapour_hpa >= 0
                    then temp_c - coalesce(temp_c - {{ saturation_temperature('vapour_hpa') }}, 30) / 3
            end as guess
        from vapour
    ),

    {% for step in (1, 2, 3) %}
        step_{{ step }} as (
            select
                * exclude (saturation, slope) replace (
                    guess - (saturation - vapour_hpa - slope * (temp_c - guess))
                    / (saturation * 4283.58 / ((243.04 + guess) * (243.04 + guess)) + slope) as guess
                )
            from (
                select *, {{ psychrometer_hpa('guess', 'saturation') }} as slope
                from (select *, {{ saturation_hpa('guess') }} as saturation from step_{{ step - 1 }})
            )
        ),
    {% endfor %}

    solved as (
        select * replace (coalesce(wet_bulb_c, case when guess > temp_c then temp_c else guess end) as wet_bulb_c)
        from step_3
    )

    select * exclude (guess, vapour_hpa) from solved
{%- endmacro %}

{% macro thi(temp_c, wet_bulb_c) -%}
    (15 + 0.4 * ({{ to_fahrenheit(temp_c) }} + {{ to_fahrenheit(wet_bulb_c) }}))
{%- endmacro %}
