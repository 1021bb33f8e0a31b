"""The gateware that goes around the core on a board."""
