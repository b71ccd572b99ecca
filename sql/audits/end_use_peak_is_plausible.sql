/*
purpose: No unit is modelled at far more than its matrix ever reaches.
severity: warn
remedy: Its annual energy is crowded into too few days. Check its station and annual_kwh, and under [end_use] lower
    `cooling_base_f`, or raise `heating_base_f`, to where the matrix starts to rise.
*/
with ceilings as (
    select
        shape_set,
        end_use,
        max(mean_kw) as highest_kw
    from {{ ref('mart.end_use_smooth_matrix') }}
    group by shape_set, end_use
)

select
    format(
        '{} reaches {:.1f} kW a unit in the peak model, and its matrix only {:.1f}.',
        end_use, max(annual_kwh * year_share), highest_kw
    ) as message
from {{ ref('enduse.weather_shares') }}
inner join {{ ref('enduse.stock') }} using (end_use, dwelling)
inner join ceilings using (shape_set, end_use)
group by end_use, highest_kw
having max(annual_kwh * year_share) > 1.5 * highest_kw
