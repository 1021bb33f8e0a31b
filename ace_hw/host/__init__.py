"""The computer at the other end of a board's serial port."""
