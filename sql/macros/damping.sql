{#
    Fitted growth that fades, as in a damped trend: the first year has all of it, and each later year a fixed share of
    the year before's. Without `growth_half_life_years` under [forecast], these macros change nothing.
#}

{# That share, or null for a series that is not damped. #}
{% macro damping_share(series) -%}
    {% set typed = setting('forecast.growth_half_life_years') %}
    {% if typed is mapping %}
        pow(0.5, 1 / ({{ typed }}::map(varchar, double))[{{ series }}])
    {% else %}
        pow(0.5, 1 / {{ typed }}::double)
    {% endif %}
{%- endmacro %}

{# How many years of full growth are worth as much as some years of fading growth. Nothing fades if `unless` holds. #}
{% macro damped_years(series, years, unless='false') -%}
    {% if setting('forecast.growth_half_life_years') %}
        {% set share = 'if(' ~ unless ~ ', null, ' ~ damping_share(series) ~ ')' %}
        {% set whole = 'greatest(floor(' ~ years ~ '), 0)' %}
        {% set left = 'pow(' ~ share ~ ', ' ~ whole ~ ')' %}
        coalesce((1 - {{ left }}) / (1 - {{ share }}) + ({{ years }} - {{ whole }}) * {{ left }}, {{ years }})
    {%- else -%}
        ({{ years }})
    {%- endif %}
{%- endmacro %}

{# A forecast's trend, in which a piece of fitted growth becomes one for each year up to the forecast's end. #}
{% macro damped_trend(trend) -%}
    {% if setting('forecast.growth_half_life_years') %}
        with undamped as (
            select *, if(basis = 'fitted growth' and growth_pct <> 0, {{ damping_share('series') }}, null) as share
            from ({{ trend }})
        ),

        years as (
            select
                *,
                {{ growth_to_rate('growth_pct') }} as rate,
                unnest(range(greatest(last_year - year(start_utc), 0) + 1)) as years_on
            from undamped
            cross join (select max(year) as last_year from {{ ref('core.forecast_years') }})
            where share is not null
        )

        select
            series,
            start_utc + to_hours(8766 * years_on) as start_utc,
            trend_mw * exp(rate * {{ damped_years('series', 'years_on') }}) as trend_mw,
            {{ rate_to_growth('rate * pow(share, years_on)') }} as growth_pct,
            'damped growth' as basis
        from years
        union all
        select * exclude (share) from undamped where share is null
    {% else %}
        {{ trend }}
    {% endif %}
{%- endmacro %}
