"""Boards for those who have none: a design under Verilator, behind a pseudo-terminal."""

from .serial_board import board_process, simulated_board

__all__ = ["board_process", "simulated_board"]
