{# The hours of the `calendar` for each series in some `layers`, with its `weather` if there is any. #}
{% macro layer_hours(layers, calendar, weather) -%}
    select
        series, day, hour_of_day, hour_start_utc, hour_start_local, hour_start_standard,
        {{ layer_readings(weather) }}
    from (select distinct series, first_year, last_day from {{ layers }})
    cross join {{ calendar }}
    {% if weather %}
        left join {{ weather }} using (series, hour_start_utc)
    {% endif %}
{%- endmacro %}

{% macro layer_readings(is_known) -%}
    {% for column in ('temp_c', 'wind_m_s', 'total_solar_w_m2', 'direct_solar_w_m2') %}
        {{ column if is_known else 'null::double as ' ~ column }}{{ '' if loop.last else ',' }}
    {% endfor %}
{%- endmacro %}

{#
    What a MW of each of some `arrays` makes in some `hours` of weather: series, array_name, hour_start_utc, output.

    Where radiation was not measured, the day's range of temperature stands in for it (Hargreaves' formula), or
    without temperatures a fixed half. An array with a profile takes the profile's own hour if the hours are `dated`
    and it has that one, and otherwise its mean for the month and hour. `profiles` is their table, or none.
#}
{% macro array_output(hours, arrays, profiles, dated=true) -%}
    {% set modelled = 'select * from (' ~ arrays ~ ') where profile is null' %}
    {% set weather %}
        select
            series, hour_start_utc, temp_c, wind_m_s, total_solar_w_m2, direct_solar_w_m2,
            if(
                count(temp_c) over days >= 18,
                least(0.17 * sqrt(max(temp_c) over days - min(temp_c) over days), 0.75),
                0.5
            ) as clearness
        from ({{ hours }})
        window days as (partition by series, day)
    {% endset %}
    select series, array_name, hour_start_utc, output
    from {{ step('solar.output', {'series': modelled, 'arrays': modelled, 'hours': weather}) }}
    {% if profiles %}
        union all
        (
            with given as (
                select * from ({{ timed_profiles(profiles) }}) where name in (select profile from ({{ arrays }}))
            ),

            wanted as (
                select
                    series, array_name, profile, hour_start_utc,
                    {{ on_own_clock() }} as own_start,
                    {{ 'own_start::date' if dated else 'null::date' }} as own_day,
                    month(own_start) as own_month,
                    hour(own_start) as own_hour
                from ({{ arrays }})
                inner join ({{ profile_clocks('given') }}) using (profile)
                inner join ({{ hours }}) using (series)
            )

            select series, array_name, hour_start_utc, coalesce(dated.value, means.value) as output
            from wanted
            left join ({{ dated_hours('given') }}) as dated using (profile, own_day, own_hour)
            left join (from ({{ profile_means('given') }}) where not is_day_off) as means
                using (profile, own_month, own_hour)
        )
    {% endif %}
{%- endmacro %}

{#
    The `factors` that follow temperature, in some `hours` of weather: the `keys`, series, factor and factor_value. The
    normal year and the draws both use this. An hour without a temperature takes the mean of its day, which is the
    rows that share the `day_keys`.

    vehicles          energy against that of a mild day
    heat_pumps        kW a home. Flat out, a heat pump draws a steady power, so its heat falls with its efficiency
    demand_response   1 on a day that is called
#}
{% macro factors_by_temperature(factors, hours, keys, day_keys) -%}
    with days as (
        select *, {{ exact_mean('temp_c', 'over (partition by series, ' ~ day_keys ~ ')') }} as mean_c
        from ({{ hours }})
    ),

    heating as (
        select
            *,
            coalesce(temp_c, mean_c) as air_c,
            heat_kw_per_c * greatest(heat_below_c - air_c, 0) as heat_kw,
            case when heat_kw > 0 then {{ along('cop_temps_c', 'cops', 'air_c') }} else 1 end as cop
        from days
        inner join (from {{ factors }} where layer_kind = 'heat_pumps') using (series)
    ),

    pumping as (
        select *, if(air_c < cutoff_c, 0, least(heat_kw / cop, flat_out_kw)) as pump_kw from heating
    )

    select
        series, factor, {{ keys }},
        pump_kw + if(backup = 'electric', heat_kw - pump_kw * cop, 0) - heat_kw * replaces_electric_pct / 100
        + cooling_kw_per_c * greatest(air_c - 22, 0) as factor_value
    from pumping
    union all
    select
        series, factor, {{ keys }},
        case
            when layer_kind = 'vehicles' then 1 + cold_pct_per_c / 100 * greatest(cold_below_c - mean_c, 0)
            when event_weather = 'hot' then (mean_c > trigger_c)::integer
            else (mean_c < trigger_c)::integer
        end as factor_value
    from days
    inner join (
        from {{ factors }} where layer_kind in ('vehicles', 'demand_response')
    ) using (series)
{%- endmacro %}
