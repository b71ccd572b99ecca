/*
purpose: What each programme or resource takes off the peak. An embedded programme takes nothing, an existing one its
    growth since the base year, and a new one all its savings; each is grossed up for its class's losses. Stand-by
    generation and interruptible load come off as stated. A year with no row keeps the latest figure.
grain: name, class, year
columns:
    name varchar: The programme or resource.
    class
    year
    kind varchar: embedded, existing, new, standby or interruptible.
    stated_mw double: Its savings as stated.
    reduction_mw double: What comes off at the generator; null if its base year's figure or its losses are unknown.
    listed_at
*/
with energy_years as (
    select year from {{ ref('peaks.class_energy') }}
),

figures as (
    {{ yearly_figures(ref('raw.peak_reductions'), 'reduction', 'energy_years') }}
),

common as (
    select if(min(loss_pct) = max(loss_pct), min(loss_pct), null) as loss_pct from {{ ref('peaks.classes') }}
)

select
    figures.*,
    case figures.kind
        when 'embedded' then 0
        when 'existing' then if(figures.year < years.base_year, 0, figures.stated_mw - base.stated_mw)
        else figures.stated_mw
    end / if(figures.kind in ('existing', 'new'), 1 - coalesce(classes.loss_pct, common.loss_pct) / 100, 1)
        as reduction_mw
from figures
cross join common
inner join {{ ref('peaks.years') }} as years on figures.year = years.year and years.is_ahead
left join figures as base
    on figures.name = base.name and figures.class is not distinct from base.class and years.base_year = base.year
left join {{ ref('peaks.classes') }} as classes on figures.class = classes.class
