"""What kept generators and transmission facilities from service (23.3.1.1.2 and 23.3.1.1.3)."""
