import datetime
import zipfile

import pytest

from funicular import files
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.loads import Load
from tests.files.samples import LOADS, every_saving, loads_in, refusal, saved, workbook

TABLE = "x,down,right,name\n6,12.5,,Lampe\n17.25,1500,-2,\n"
ROWS = [["x", "down", "right", "name"], [6, 12.5, None, "Lampe"], [17.25, 1500, -2]]
SHEET = "xl/worksheets/sheet1.xml"

LAYOUTS = {
    "tabs": TABLE.replace(",", "\t"),
    "semicolons": TABLE.replace(",", ";"),
    "decimal commas": "x;down;right;name\n6;12,5;;Lampe\n17,25;1.500;−2;\n",
    "grouped digits": 'x,down,right,name\n6,12.5,-,Lampe\n17.25,"1,500",-2,\n',
    "quoted decimal commas": '"x","down","right","name"\n6,"12,5" ,,Lampe\n"17,25",1500,-2,\n',
    "stated delimiter": "sep=;\n" + TABLE.replace(",", ";"),
    "title": "Loads, in kN; by hand\nName:,Student 1\n\n" + TABLE,
    "empty rows and columns": ",,,,,\n,x,,down,right,name\n,6,,12.5,,Lampe\n,,,,,\n,17.25,,1500,-2,\n",
    "another order": "Name, RIGHT, Down, X\nLampe, , 12.5, 6\n, -2, 1500, 17.25\n",
    "units in the header": "x [mm],Down (N),right / MN,name\n6000,12500,,Lampe\n17250,1.5 MN,-0.002,\n",
    "units in a row": "x,down,right,name\ncm,[kN],(kN),\n600,12.5,,Lampe\n1725,1500,-2,\n",
    "numbered rows": ",x,down,right,name\n0,6,12.5,,Lampe\n1,17.25,1500,-2,\n",
    "remarks": "x,down,right,name,Note\n6,12.5,,Lampe,new\n# the heavy one\n17.25,1500,-2,,1.5\n",
    "header twice": TABLE.replace("17.25", "x,down,right,name\n17.25"),
    "dashes": TABLE.replace("name\n", "name\n-,-,---,\n"),
    "last delimiter": "x,down,right,name\n6,12.5,,Lampe,\n17.25,1500,-2,,\n",
}


@every_saving
def test_savings(tmp_path, saving):
    assert loads_in(saved(tmp_path / "loads.csv", saving("Lasten für den Steg\n" + TABLE))) == LOADS


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_layouts(tmp_path, text):
    assert loads_in(saved(tmp_path / "loads.csv", text)) == LOADS


def test_distributed_loads(tmp_path):
    table = saved(tmp_path / "loads.csv", "x,x_end,w [N/m],W end\n0,10,2000,5\n5,8,1000,\n,,500,\n")
    assert loads_in(table) == (Load(x=(0, 10), w=(2, 5)), Load(x=(5, 8), w=1), Load(w=0.5))


@pytest.mark.parametrize(
    ("text", "row", "key", "cause"),
    [
        ("", None, "", "is empty"),
        ("6,12\n7,13\n", None, "", "has no header"),
        ("x,down\n", 1, "", "has no loads below its header"),
        ("6,12\nx,down\n7,13\n", 1, "", "has numbers above the header"),
        ("x,dwon\n6,12\n", 1, "dwon", "is not a known column; did you mean down?"),
        ("x,down,Down (N)\n6,12,3\n", 1, "Down", "heads both column B and column C"),
        ("x,down [m]\n6,12\n", 1, "down", "expected a force"),
        ("x,down\n6,12,5\n", 2, "loads.0", "if a number has a decimal comma"),
        ("x,down,\n6,12,5\n", 2, "loads.0", '"5" in column C, which has no heading'),
        ("x,down,right\n5,1,\n6,12,5,\n", 3, "loads.1", "has 4 cells under a header of 3"),
        ("x,right,down\n6,12\n", 2, "loads.0", "has 2 of the header's 3 cells"),
        ('x,down,name\n6,12,"a\n7,13,b\n', 2, "", "a quote that is not closed"),
        ('x,down\n6,"1,500"\n', 2, "loads.0.down", "two ways"),
        ("x;down\n6;1.500\n", 2, "loads.0.down", "two ways"),
        ("x;down\n6,5;2.5\n7;1,500\n", 3, "loads.1.down", "two ways"),
        ("x;down\n\n6;01.02.2024\n", 3, "loads.0.down", "oddly grouped"),
        ("x,down\n6,#DIV/0!\n", 2, "loads.0.down", "is not a number"),
        ("Title\n\nx,down\n6,1\n\n45,1\n", 6, "loads.1.x", "is off the structure"),
        ("name,x,down\na,6,1\nb,7,1\nTotal,13,2\n", 4, "loads.2", "a row of totals"),
        ("x,w\n6,1\n", 2, "loads.0.x_end", "is missing"),
        ("x,x_end,down\n6,7,1\n", 2, "loads.0.x_end", "belongs to a distributed load"),
        ("x,x_end,w_end\n6,7,1\n", 2, "loads.0.w_end", "needs w beside it"),
    ],
)
def test_errors_name_the_table_and_its_row(tmp_path, text, row, key, cause):
    error = refusal(loads_in, table := saved(tmp_path / "loads.csv", text))
    assert (error.file, error.line, error.key) == (str(table), row, key)
    assert cause in error.cause


def test_the_path_starts_at_the_problem_file(tmp_path):
    (tmp_path / "tables").mkdir()
    path = saved(tmp_path / "a.toml", "kind = 'beam'\nspan = 30\nloads = 'tables\\loads.csv'")
    missing = refusal(files.read, path)
    assert (missing.file, missing.line, missing.key) == (str(path), 3, "loads")
    assert "does not exist" in missing.cause
    table = saved(tmp_path / "tables" / "loads.csv", TABLE)
    assert files.read(path).loads == LOADS
    assert str(files.placed(ProblemError("loads.1.x", "is odd"), path)) == f"{table}, row 3: loads.1.x: is odd"


def test_only_a_table_is_opened(tmp_path):
    assert "saved as .csv, .tsv or .xlsx" in refusal(loads_in, saved(tmp_path / "notes.md", TABLE)).cause
    (tmp_path / "folder.csv").mkdir()
    assert "is not an ordinary file" in refusal(loads_in, tmp_path / "folder.csv").cause


def test_the_most_loads(tmp_path):
    text = "x,down\n" + "".join(f"{i},1\n" for i in range(limits.LOADS))
    assert len(loads_in(saved(tmp_path / "loads.csv", text), span=limits.LOADS)) == limits.LOADS
    assert "more than 100,000 loads" in refusal(loads_in, saved(tmp_path / "loads.csv", text + "1,1\n")).cause


def edited(path, old, new):
    """The workbook with its sheet's XML changed, for what openpyxl does not write."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode().replace(" />", "/>") for name in archive.namelist()}
    parts[SHEET] = parts[SHEET].replace("<v></v>", "<v/>")
    assert old in parts[SHEET]
    parts[SHEET] = parts[SHEET].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def test_workbooks(tmp_path):
    path = tmp_path / "loads.xlsx"
    assert loads_in(workbook(path, ROWS)) == LOADS
    assert loads_in(workbook(path, [["Name", "Student 1"]], [["Loads"], [], *([None, *row] for row in ROWS)])) == LOADS
    assert loads_in(workbook(path, [ROWS[0], ["6", "12,5", "", "Lampe"], ["1725 cm", 1500, "−2"]])) == LOADS
    assert loads_in(edited(workbook(path, ROWS), 'ref="A1:D3"', 'ref="A1:B2"')) == LOADS


def test_two_sheets_with_tables(tmp_path):
    path = tmp_path / "loads.xlsx"
    assert 'each of the sheets "Sheet" and "Sheet1"' in refusal(loads_in, workbook(path, ROWS, ROWS[:2])).cause
    hidden = workbook(path, ROWS, ROWS[:2], change=lambda book: setattr(book["Sheet1"], "sheet_state", "hidden"))
    assert loads_in(hidden) == LOADS


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("=1+1", "is a formula with no saved result"),
        (datetime.date(2024, 5, 1), "is a date"),
        (True, "is true or false"),
        ("#REF!", 'holds the error "#REF!"'),
    ],
)
def test_cells_that_are_not_numbers(tmp_path, cell, cause):
    error = refusal(loads_in, workbook(tmp_path / "loads.xlsx", [ROWS[0], [6, 1, cell]]))
    assert (error.line, error.key) == (2, "loads.0.right")
    assert cause in error.cause


def test_formulas_give_their_saved_results(tmp_path):
    path = workbook(tmp_path / "loads.xlsx", [ROWS[0], [6, "=25/2", '=""', "Lampe"], ROWS[2]])
    edited(path, "<f>25/2</f><v/>", "<f>25/2</f><v>12.5</v>")
    assert loads_in(edited(path, '<c r="C2">', '<c r="C2" t="str">')) == LOADS


def test_a_merged_cell_is_not_an_empty_one(tmp_path):
    rows = [ROWS[0], [6, 1, 5], [7, 1]]
    error = refusal(loads_in, workbook(tmp_path / "a.xlsx", rows, change=lambda book: book.active.merge_cells("C2:C3")))
    assert (error.line, error.key) == (3, "loads.1.right")
    assert "is merged" in error.cause


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<sheetData>", lambda: "<sheetData>" + " " * limits.UNPACKED_BYTES, "unpacks to more than the limit of 60 MB"),
        ('<row r="3"', lambda: '<row r="2000000000"', "spreads over more than"),
        ("</sheetData>", lambda: '<row><c r="XFD4"/></row>' * 400 + "</sheetData>", "spreads over more than"),
        ("<worksheet", lambda: '<!DOCTYPE a [<!ENTITY b "c">]><worksheet', "is not a workbook that can be read"),
        ("</sheetData>", lambda: "", "is not a workbook that can be read"),
    ],
)
def test_swollen_and_damaged_workbooks(tmp_path, old, new, cause):
    assert cause in refusal(loads_in, edited(workbook(tmp_path / "loads.xlsx", ROWS), old, new())).cause


TOTALS = [
    *("Total", "Total load", "Sub-total", "Subtotal 2", "TOTAL:", "Sum of loads", "Total (kN/m)", "**Grand total**"),
    *("Summe", "Gesamt", "Gesamtlast", "Zwischensumme", "Totale", "Somma", "Somme des charges", "Suma", "Σw"),
]


@pytest.mark.parametrize("column", ["name", "description", "note", "no", "x"])
@pytest.mark.parametrize("word", TOTALS)
def test_a_row_of_totals_is_refused_in_any_column(tmp_path, column, word):
    error = refusal(loads_in, saved(tmp_path / "loads.csv", f"w,{column}\n5,\n2,\n9.75,{word}\n"))
    assert (error.line, error.key) == (4, "loads.2")
    assert "a row of totals, not a load; remove the row" in error.cause


@pytest.mark.parametrize(
    ("rows", "row"),
    [
        ("slab,5\nfinishes,2\nTotal dead load,7\npeople,3", 4),
        ("slab,5\nTotal dead load,5\npeople,3", 3),
        ("lamp,1\ntiles,0.333\nrafters,1.333\nRoof total,1.67", 5),
        ("Total on the lintel,7\nslab,5\nfinishes,2", 2),
        ("slab,5\nfinishes,2\nAverage,3.5", 4),
    ],
)
def test_a_total_in_other_words_shows_by_its_size(tmp_path, rows, row):
    error = refusal(loads_in, saved(tmp_path / "loads.csv", f"description,w\n{rows}\n"))
    assert error.line == row and "a row of totals" in error.cause


@pytest.mark.parametrize(
    ("rows", "sizes"),
    [
        ("slab,5\nfinishes,2\ntotal station,7", [5, 2, 7]),
        ("slab,5\nfinishes,2\nsummer snow,7", [5, 2, 7]),
        ("slab,5\nscreed (total depth 50 mm),5\ntotal 30 kN,1", [5, 5, 1]),
        ("Total dead load,5\nTotal live load,5", [5, 5]),
        ("Total load,7", [7]),
    ],
)
def test_a_load_may_have_such_a_word_in_its_note(tmp_path, rows, sizes):
    assert [load.w for load in loads_in(saved(tmp_path / "loads.csv", f"note,w\n{rows}\n"))] == sizes


def test_a_point_load_may_happen_to_equal_the_others(tmp_path):
    table = saved(tmp_path / "loads.csv", "x,down,note\n1,10,\n2,10,\n3,20,total weight of the hoist\n")
    assert [load.down for load in loads_in(table)] == [10, 10, 20]


def with_formula(path, formula):
    book = workbook(path, [["slab", 3], ["screed", 4], ["note", "w"], [None, 5], [None, 2], [None, f"={formula}"]])
    return edited(book, "</f><v/>", "</f><v>7</v>")


@pytest.mark.parametrize("formula", ["SUM(B4:B5)", "sum($B$4:B5)", "B4+B5", "SUBTOTAL(109,Table1[w])"])
def test_a_workbook_sum_is_a_row_of_totals(tmp_path, formula):
    error = refusal(loads_in, with_formula(tmp_path / "loads.xlsx", formula))
    assert error.line == 6 and "a row of totals" in error.cause


@pytest.mark.parametrize("formula", ["SUM(B1:B2)", "SUM(D4:D5)", "B5+5", "SUM(Other!B4:B5)"])
def test_a_load_may_be_a_sum_of_other_things(tmp_path, formula):
    assert [load.w for load in loads_in(with_formula(tmp_path / "loads.xlsx", formula))] == [5, 2, 7]


def test_fractions_and_slopes_in_cells(tmp_path):
    table = saved(tmp_path / "loads.csv", "x [cm],force,angle\n12 1/2,4½,-1:1\n50,3/4,100%\n")
    assert loads_in(table) == (Load(x=0.125, force=4.5, angle=-45), Load(x=0.5, force=0.75, angle=45))
    assert "two ways" in refusal(loads_in, saved(table, "x,force,angle\n1,1,4/12\n")).cause


def test_an_angle_shown_as_a_percentage_is_a_slope(tmp_path):
    rows = [["x", "force", "angle"], [1, 2, -1]]
    book = workbook(tmp_path / "a.xlsx", rows, change=lambda book: setattr(book.active["C2"], "number_format", "0%"))
    assert loads_in(book) == (Load(x=1, force=2, angle=-45),)
