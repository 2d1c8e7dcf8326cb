"""The tariff as pure functions. Frames hold money in cents and power in kW, as 64-bit integers."""
