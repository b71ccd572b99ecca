/*
purpose: The equation behind each series' use and customers. Its subject is the key to mart.coefficients and
    mart.fit_statistics, where the model is `sales`.
grain: subject
columns:
    subject: The series and what is explained, such as `electric / System / residential / customers`.
    fuel
    area
    class
    target varchar: What is explained: use_per_customer, sales or customers.
    formula
    is_declared boolean: False for a default equation.
    last_fitted_month date: The end of its sample.
*/
select
    equations.*,
    {{ numbered_month('regression.last_position') }} as last_fitted_month
from {{ ref('sales.equations') }} as equations
inner join {{ ref('sales.regressions') }} using (subject)
