"""The monitor of zonal price convergence, and of the load that is scheduled day-ahead (23.4.4.2, 23.4.6.2)."""
