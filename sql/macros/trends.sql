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

{# The start of each piece of a `trend`, with the step in ln(load) that it takes there. #}
{% macro trend_steps(trend) -%}
    with joints as (
        select
            *,
            ln(trend_mw / lag(trend_mw) over in_time)
            - lag(rate) over in_time * {{ years_between('lag(start_utc) over in_time', 'start_utc') }} as gap
        from ({{ trend_pieces(trend) }}) as pieces
        window in_time as (partition by series order by start_utc)
    )

    select * exclude (gap), if(abs(gap) > 1e-3, gap, 0) as step from joints
{%- endmacro %}

{# Whether every method takes the growth of growth.estimates. A backtest under true weather tests each one's own. #}
{% macro is_growth_shared() -%}
    {% set kind = setting('forecast.fitted_growth') or ('by_method' if is_classic() == 'true' else 'shared') %}
    {{- 'yes' if kind == 'shared' and not has_true_weather() else '' -}}
{%- endmacro %}

{#
    Fitted growth that fades, as in a damped trend: the first year has all of it, and each later year a fixed share of
    the year before's. A method's own growth fades only if `growth_half_life_years` under [forecast] says so.
#}

{# The years in which a series' growth halves, or null. #}
{% macro half_life(series) -%}
    {% set entered = setting('forecast.growth_half_life_years') %}
    {% set usual = 8 if is_growth_shared() else none %}
    {% if entered is mapping %}
        coalesce(({{ entered }}::map(varchar, double))[{{ series }}], {{ usual }})
    {% else %}
        {{ entered or usual }}::double
    {% endif %}
{%- endmacro %}

{# That share, or null for a series that is not damped. #}
{% macro damping_share(series) -%}
    pow(0.5, 1 / {{ half_life(series) }})
{%- endmacro %}

{# How many years of full growth are worth as much as some years of fading growth. Nothing fades if `unless` holds. #}
{% macro damped_years(series, years, unless='false') -%}
    {% if setting('forecast.growth_half_life_years') or is_growth_shared() %}
        {% set share = 'if(' ~ unless ~ ', null, ' ~ damping_share(series) ~ ')' %}
        {% set whole = 'greatest(floor(' ~ years ~ '), 0)' %}
        {% set left = 'pow(' ~ share ~ ', ' ~ whole ~ ')' %}
        coalesce((1 - {{ left }}) / (1 - {{ share }}) + ({{ years }} - {{ whole }}) * {{ left }}, {{ years }})
    {%- else -%}
        ({{ years }})
    {%- endif %}
{%- endmacro %}

{#
    The variance of ln(load) from growth uncertainty, some years after the record ends, by a row of growth.estimates.
    The walk starts half a year earlier, in the middle of the last year that fixed the level. An error in the rate
    lasts ten years, and the next decade's is another.
#}
{% macro growth_variance(estimates, years) -%}
    (
        pow({{ estimates }}.walk_spread, 2) * ({{ years }} + 0.5)
        + pow({{ estimates }}.drift_spread, 2) * {{ years }} * least({{ years }}, 10)
    )
{%- endmacro %}
