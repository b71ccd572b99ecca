"""The model runner: find the models, order them, and build what changed."""
