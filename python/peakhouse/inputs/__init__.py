"""What fills the raw tables. Each names its function here in its header: `filled_by: module.function`."""
