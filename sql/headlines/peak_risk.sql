/*
purpose: The 50/50 and 90/10 peaks of the first and last forecast year
*/
select
    series,
    {% for end, pick in (('first', 'arg_min'), ('last', 'arg_max')) %}
        {% for percentile in (50, 90) %}
            {{ headline_figure(pick ~ '(peak_mw, year) filter (percentile = ' ~ percentile ~ ')') }}
                as {{ end }}_p{{ percentile }}_mw,
        {% endfor %}
    {% endfor %}
    min(weather_years) || if(min(weather_years) < 10, ', too few for a 90/10 peak', '') as weather_years
from {{ ref('mart.peak_distribution') }}
where scenario = 'base' and period = 'annual' and percentile in (50, 90)
group by series
order by {{ name_order() }}
