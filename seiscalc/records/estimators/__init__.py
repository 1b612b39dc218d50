"""From picked ground motion to a source, in three ways."""
