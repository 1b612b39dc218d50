"""Reading any table, as people save it."""
