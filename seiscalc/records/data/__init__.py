"""Ground motion, and the filters and travel times that it needs."""
