/*
purpose: What each equation gives in each month, at actual weather and at normal.
grain: subject, weather, month
columns:
    subject
    weather varchar: actual or normal.
    month date: The first day of the billing month.
    left_side double: The left side, with what is carried forward.
    carried_forward double: After the sample, the forecast of the error, less any trend that is held back.
    value double: The target. Chained customers have none until after their last count.
    heating double: The part of it that the terms with heating degree days add.
    cooling double: Likewise for cooling.
*/
{{ sales_predictions(ref('sales.terms'), 'weather') }}
