/*
purpose: The sales of each class or rate in each year that has its hourly load. Those of a load series are its known
    sales, which folds its losses in, or else its energy less losses.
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
