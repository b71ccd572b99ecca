{# A trend's pieces, each with the span that it covers. The first runs back and the last runs on. #}
{% macro trend_pieces(trend, keys='series') -%}
    select
        {{ keys }},
        start_utc,
        trend_mw,
        {{ growth_to_rate('growth_pct') }} as rate,
        case when row_number() over in_time = 1 then '-infinity'::timestamp else start_utc end as from_utc,
        lead(start_utc, 1, 'infinity'::timestamp) over in_time as until_utc
    from {{ trend }}
    window in_time as (partition by {{ keys }} order by start_utc)
{%- endmacro %}

{# Some `hours`, each with the trend_mw that a `trend` in pieces has in it. #}
{% macro with_trend(hours, trend) -%}
    select
        hours.*,
        pieces.trend_mw * exp(pieces.rate * {{ years_between('pieces.start_utc', 'hours.hour_start_utc') }}) as trend_mw
    from {{ hours }} as hours
    inner join ({{ trend_pieces(trend) }}) as pieces
        on
            hours.series = pieces.series
            and hours.hour_start_utc >= pieces.from_utc
            and hours.hour_start_utc < pieces.until_utc
{%- endmacro %}

{#
    Fitted growth that fades, as in a damped trend: the first year has all of it, and each later year a fixed share of
    the year before's. Without `growth_half_life_years` under [forecast], these macros change nothing.
#}

{# That share, or null for a series that is not damped. #}
{% macro damping_share(series) -%}
    {% set entered = setting('forecast.growth_half_life_years') %}
    {% if entered is mapping %}
        pow(0.5, 1 / ({{ entered }}::map(varchar, double))[{{ series }}])
    {% else %}
        pow(0.5, 1 / {{ entered }}::double)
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
