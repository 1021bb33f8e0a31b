"""The monitor's side of the camera design: what is drawn, and how DVI carries it."""
