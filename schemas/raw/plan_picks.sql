/*
purpose: Each scenario's sources, areas, growth rates and layers, with those that it inherits.
filled_by: plan.picks
*/
create table raw.plan_picks (
    scenario varchar,
    setting varchar, -- The key in the project file; or a kind of layer, such as `efficiency layer`.
    series varchar, -- The series; null for every series that has no row of its own.
    pick varchar -- The entered value, or the layer's name.
);
