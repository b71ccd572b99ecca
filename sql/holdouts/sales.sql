/*
purpose: A fold sees all the sales and customers before its test year, and none from then on. Prices are drivers.
cuts: sales.readings
*/
select * from uncut
where variable = 'price' or year(period) < {{ fold().test_year }}
