/*
purpose: A class's or rate's sales in one year with hourly load. A load series takes the class's known sales, so that
    its load factor includes losses. Otherwise sales are hourly energy less losses.
grain: class, rate, year
columns:
    class
    rate
    year
    energy_mwh: The year's sales.
    basis varchar: load or meters.
*/
select
    years.* replace (coalesce(
        (
            select {{ exact_sum('sold.energy_mwh') }} from {{ ref('peaks.class_energy') }} as sold
            where
                years.basis = 'load' and sold.scenario = 'base' and sold.class = years.class and sold.year = years.year
                and (years.rate is null or years.rate = sold.rate)
        ),
        years.energy_mwh * (1 - classes.loss_pct / 100)
    ) as energy_mwh)
from ({{ whole_year_energy(ref('peaks.class_hourly'), 'class, rate, basis') }}) as years
inner join {{ ref('peaks.classes') }} as classes on years.class = classes.class
