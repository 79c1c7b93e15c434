"""netCDF files: their variables, grids and stored values, read and written a slab at a time."""
