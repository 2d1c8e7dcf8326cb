"""Reference levels as people see them: one resource's levels, the workings of one, and a planned bid."""
