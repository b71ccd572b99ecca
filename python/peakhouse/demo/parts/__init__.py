"""The demo's parts, one module for each method.

A module has `SETTINGS`, the tables that it adds to the project file, and `simulate(utility, random)`, which returns
data frames by name. The frame `x` of the module `m` is written to data/m/simulated_x.csv. Each module has random
numbers of its own, so that adding one changes no other's files.
"""
