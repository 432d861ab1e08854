"""Records, fields and what the format says about them."""
