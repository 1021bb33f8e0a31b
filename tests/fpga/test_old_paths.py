"""The names that the manual gave before the host and the board had packages of their own."""

from ace_hw.board.link import BoardDesign
from ace_hw.host.driver import Board
from ace_hw.host.simulated import simulated_board


def test_they_are_still_importable():
    from ace_hw.fpga import driver, link, simulated

    assert driver.Board is Board
    assert link.BoardDesign is BoardDesign
    assert simulated.simulated_board is simulated_board
