"""The few letters that the screen needs."""

_LETTERS = "NOCAMERDL "
_ART = """
##. ### ### ### #.# ### ##. ##. #.. ...
#.# #.# #.. #.# ### #.. #.# #.# #.. ...
#.# #.# #.. ### ### ##. ##. #.# #.. ...
#.# #.# #.. #.# #.# #.. #.# #.# #.. ...
#.# ### ### #.# #.# ### #.# ##. ### ...
"""


def banner(text: str, columns: int) -> list[int]:
    """Each row of `text`'s dots, centred in `columns`, with the leftmost in the lowest bit."""
    rows = []
    for line in _ART.strip().splitlines():
        shapes = dict(zip(_LETTERS, line.split(), strict=True))
        dots = ".".join(shapes[letter] for letter in text).center(columns, ".")
        rows.append(sum(1 << column for column, dot in enumerate(dots) if dot == "#"))
    return rows
