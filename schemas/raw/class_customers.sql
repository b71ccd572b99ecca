/*
purpose: The customer counts entered under [end_use].
grain: class, year
filled_by: enduse.customers
enabled_by: a [[meters]] source
*/
create table raw.class_customers (
    class varchar, -- The customer class.
    year integer, -- The year; null for all.
    customers double -- How many there are.
);
