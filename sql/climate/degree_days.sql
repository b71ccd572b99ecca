/*
purpose: A day's heating or cooling degree days at one of the bases under [climate]. HDD = max(base - mean
    temperature, 0), and CDD = max(mean temperature - base, 0).
grain: series, day, degree_kind, degree_unit, degree_base
kind: view
was: weather.degree_days
columns:
    series
    day
    degree_kind
    degree_unit
    degree_base
    degree_days double: The degrees by which the day's mean is below a heating base, or above a cooling base.
*/
with bases as (
    {% for kind, unit in (('heating', 'F'), ('cooling', 'F'), ('heating', 'C'), ('cooling', 'C')) %}
        {% if not loop.first %}
            union
        {% endif %}
        select
            '{{ kind }}' as degree_kind,
            '{{ unit }}' as degree_unit,
            unnest({{ setting('climate.' ~ kind ~ '_bases_' ~ unit.lower()) }}::double[]) as degree_base
    {% endfor %}
)

select
    days.series,
    days.day,
    bases.*,
    case bases.degree_unit when 'F' then days.mean_f else days.mean_c end as mean_degrees,
    case bases.degree_kind
        when 'heating' then {{ heating_degrees('mean_degrees', 'degree_base') }}
        else {{ cooling_degrees('mean_degrees', 'degree_base') }}
    end as degree_days
from {{ ref('climate.series_daily') }} as days
cross join bases
