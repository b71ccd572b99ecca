/*
purpose: The classes that [class_peaks] names.
grain: setting, class
filled_by: class_peaks.named_classes
enabled_by: a [[class_energy]] source, or [class_peaks] beside [[sales]]
*/
create table raw.peak_classes (
    setting varchar, -- The key that names it.
    class varchar,
    loss_pct double -- Its losses, under that key.
);
