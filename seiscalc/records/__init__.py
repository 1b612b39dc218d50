"""From ground motion to a source: picks and three estimators. Private, and free of ObsPy."""
