/*
purpose: The solar that is in the history. It is kept apart from the other layers, since the fits depend on it.
filled_by: layers.past_solar
enabled_by: installed_mw in a solar layer
*/
create table raw.past_solar (
    layer varchar,
    series varchar, -- The series; null for the project's only one.
    share double, -- The series' share of the layer.
    profile varchar, -- The profile that takes the place of a solar model.
    latitude double, -- Degrees north.
    longitude double, -- Degrees east.
    tilt double, -- Degrees from level.
    azimuth double, -- Degrees east of north; null to face the equator.
    losses_pct double, -- What is lost before the inverter.
    dc_ac_ratio double, -- Panels over inverters.
    installed_years integer[], -- The years of its path.
    installed_amounts double[] -- Its MW in each.
);
