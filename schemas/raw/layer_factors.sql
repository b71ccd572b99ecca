/*
purpose: How layers answer each series' weather. Layers that do so alike, in any scenario, share a row.
filled_by: layers.factors
enabled_by: a [layer.NAME] table
*/
create table raw.layer_factors (
    factor varchar, -- Its name.
    series varchar, -- The series; null for the project's only one.
    layer_kind varchar,
    profile varchar, -- The profile that takes the place of a solar model.
    latitude double, -- Degrees north.
    longitude double, -- Degrees east.
    tilt double, -- Degrees from level.
    azimuth double, -- Degrees east of north; null to face the equator.
    losses_pct double, -- What is lost before the inverter.
    dc_ac_ratio double, -- Panels over inverters.
    cold_pct_per_c double, -- A vehicle's extra energy for a degree of cold.
    cold_below_c double, -- Where that begins.
    heat_kw_per_c double, -- A home's heat for a degree of cold.
    heat_below_c double, -- Where that begins.
    backup varchar, -- electric or fuel.
    backup_below_c double, -- Where a heat pump runs flat out.
    cutoff_c double, -- Where it stops.
    replaces_electric_pct double, -- The homes that had resistance heat.
    cooling_kw_per_c double, -- New cooling power for a degree of heat.
    event_days integer, -- The days of demand response in the normal year.
    event_weather varchar, -- hot or cold.
    cop_temps_c double[], -- The temperatures of the efficiency curve.
    cops double[] -- Heat out over power in at each.
);
