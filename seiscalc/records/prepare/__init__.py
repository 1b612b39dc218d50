"""From one sensor's traces to picked ground motion, or a reason to leave it out."""
