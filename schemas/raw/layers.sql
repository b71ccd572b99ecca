/*
purpose: Each scenario's layers, with a row for each series that one is in. A path has years and amounts; one that was
    entered as a single number has no years.
filled_by: layers.layers
enabled_by: a [layer.NAME] table
*/
create table raw.layers (
    scenario varchar,
    layer varchar,
    series varchar, -- The series; null for the project's only one.
    share double, -- The series' share of the layer.
    layer_kind varchar,
    measure varchar, -- The key that the amounts were entered under.
    factor varchar, -- How it answers the weather, as in raw.layer_factors.
    profile varchar, -- Its shape, as in raw.layer_profiles.
    managed_profile varchar, -- That of managed charging.
    start date, -- The day on which a large load is due.
    delay_months integer, -- How much later it comes.
    ramp_months integer, -- Its monthly steps to full size.
    load_factor double,
    likelihood_pct double, -- The chance that it is built.
    years integer[], -- The years of its path, without those of installed solar.
    amounts double[], -- The amount in each.
    installed_years integer[], -- The years of the solar that is added back.
    installed_amounts double[], -- Its MW in each.
    use_years integer[], -- The years of a vehicle's daily use.
    use_amounts double[], -- Its kWh in each.
    managed_years integer[], -- The years of the managed share.
    managed_amounts double[], -- Its percent in each.
    class varchar, -- The class of sales that it is filed with.
    loss_pct double -- The share of its load that is lost before the meter; null for none.
);
