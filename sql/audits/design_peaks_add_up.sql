/*
purpose: Areas' coincident peaks sum to their parent's, and classes to the gas design day.
remedy: If you replaced one of the models of design peaks, correct it. Otherwise this is a fault in Peakhouse.
*/
{% set design = 'scenario, fuel, area, period, year, basis, return_years' %}
with scaled as (
    select * from {{ ref('plan.design_shares') }}
    where is_scaled
),

amounts as (
    select
        {{ design | replace('area', 'areas.parent as area') }},
        'areas' as parts,
        peaks.coincident_peak as part,
        null as whole
    from {{ ref('mart.design_peak') }} as peaks
    inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
    semi join scaled using (scenario, fuel, area, period, year, basis)
    {% if has('mart.design_peak_by_class') %}
        union all
        select
            {{ design | replace('fuel', "'gas' as fuel") }},
            'classes' as parts,
            peak as part,
            null as whole
        from {{ ref('mart.design_peak_by_class') }}
    {% endif %}
    union all
    select
        {{ design }},
        unnest(['areas', 'classes']) as parts,
        null as part,
        unnest([coincident_peak, peak]) as whole
    from {{ ref('mart.design_peak') }}
)

select distinct message from (
    select 'The ' || parts || ' of ' || fuel || ' ' || area || ' do not sum to its design peak.' as message
    from amounts
    group by {{ design }}, parts
    having abs(sum(part) - sum(whole)) > 1e-6 * abs(sum(whole))
)
