"""One small problem, load table, attempt and class, and the ways in which people save them."""

import codecs

import openpyxl
import pytest

from funicular import files
from funicular.model.errors import ProblemError
from funicular.model.given import Given
from funicular.model.kinds.cable import Cable
from funicular.model.loads import Load

TEXT = """\
kind = "cable"
title = "Fußsteg über die Ache"
span = 30
loads = [
  { x = 6, down = 12.5, name = "Lampe" },
  { x = 17.25, down = 1500, right = -2 },
]
given = { sag = 4, branch = "deep" }
"""
LOADS = (Load(x=6, down=12.5, name="Lampe"), Load(x=17.25, down=1500, right=-2))
PROBLEM = Cable(title="Fußsteg über die Ache", span=30, loads=LOADS, given=Given(sag=4, branch="deep"))

SAVINGS = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "two marks": lambda text: codecs.BOM_UTF8 + text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n\n" + text + "\n \n").encode(),
    "end-of-file mark": lambda text: text.encode() + b"\x1a",
    "markdown fence": lambda text: f"```text\n{text.rstrip()}\n```\n".encode(),
}
every_saving = pytest.mark.parametrize("saving", SAVINGS.values(), ids=SAVINGS)


def saved(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def workbook(path, *sheets, change=None):
    book = openpyxl.Workbook()
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet() if index else book.active
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    book.save(path)
    return path


def loads_in(table, span=30, **keys):
    data = {"kind": "beam", "span": span, "loads": table.name, **keys}
    return files.from_dict(data, folder=table.parent).loads


def refusal(call, *arguments, **keywords):
    with pytest.raises(ProblemError) as caught:
        call(*arguments, **keywords)
    return caught.value
