"""The build flow: what fits on a board, and how its bitstream is made and loaded."""
