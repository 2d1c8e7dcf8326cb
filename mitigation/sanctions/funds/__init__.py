"""Where collected penalties go (23.4.3.6), and the report that reconciles them."""
