/*
purpose: Known additions, losses and switches of load that the equations can't foresee.
filled_by: sales.block_loads
enabled_by: a [[block_loads]] source
*/
create table raw.block_loads (
    file_id integer,
    path varchar,
    file_row integer,
    start date, -- The first month.
    start_months tinyint, -- The length of the period that was written there.
    until date, -- The start of the last period; null if it stays.
    until_months tinyint, -- That period's length.
    fuel varchar,
    area varchar,
    class varchar,
    unit varchar, -- The unit of energy or volume, as written.
    from_class varchar, -- The class that loses the same amount, in a switch.
    sales double, -- Billed sales in each month; negative for a loss.
    customers double -- The customers added.
);
