/*
purpose: Default class-peak equations that past peaks can't support.
severity: note
remedy: A default needs six years of past peaks with their degree days, and the weather check class energy for those
    years too. Published `coefficients` and `degree_days` can be entered instead.
*/
select
    case
        when equation_id = 1 then 'There is no weather check'
        when season in (select season from {{ ref('mart.seasonal_peak') }})
            then 'The ' || season || ' peak is at its median past ratio to the planning peak'
        else 'Class peaks give no ' || season || ' peak, as no past year has both seasons'' peaks'
    end || ': `' || formula || '` ' || if(
        regression['observations'] < len(terms) + 3,
        'has ' || regression['observations'] || ' usable years.',
        'finds no clear link between the two peaks.'
    ) as message
from {{ ref('raw.class_peak_equations') }}
inner join {{ ref('peaks.class_regressions') }} using (equation_id, formula)
where not is_usable
