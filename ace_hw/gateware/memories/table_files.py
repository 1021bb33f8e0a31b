"""A model's tables as the files that `$readmemh` reads: a word a line, in hexadecimal."""

from ...model.model import Model
from ..shell.registers import table_entries


def table_files(model: Model) -> dict[str, str]:
    files = {}
    for table in table_entries(model.architecture):
        line = f"{{:0{-(-table.word_bits // 4)}x}}\n"
        words = table.words(model.tables()[table.name]).tolist()
        files[f"{table.name}.hex"] = "".join(map(line.format, words))
    return files
