"""Tables as the platforms export them. In each, Student 1 is right, 2 has swapped the reactions, 3 is absent."""

import csv
import io
import json

import openpyxl
import pytest

from funicular import solve
from funicular.checking import Unreadable
from funicular.files import parse
from funicular.marking import mark
from tests.exercises.setting import ASKED, PLAIN, run, saved

CABLE = solve(parse(PLAIN))
WITH_ASK = solve(parse(ASKED))
ANSWERS = (("40", "46", "61"), ("40,0", "38", "60.96 kN"), ("", "", ""))
IDS = ["00121", "00122", "00123"]
ADDRESSES = [f"s{i}@example.org" for i in (1, 2, 3)]


def table(header, *rows):
    text = io.StringIO()
    csv.writer(text).writerows([header.split("|"), *rows])
    return text.getvalue()


def each_student(row):
    return [row(i, IDS[i - 1], ADDRESSES[i - 1], answers) for i, answers in enumerate(ANSWERS, 1)]


def moodle(header, response, average):
    rows = each_student(
        lambda i, number, address, answers: (
            *(i, "Student", number, address, "Finished", "2 March 2026 9:01 AM", "-", "13 mins", "2,00"),
            *(each or "-" for each in answers),
        )
    )
    return table(f"{header}|{response} 1|{response} 2|{response} 3", *rows, (average, *[""] * 7, "1,50"))


def cloze(part):
    def row(i, number, address, answers):
        parts = "; ".join(f"{part.format(n)} {each}" for n, each in enumerate(answers, 1))
        return i, "Student", number, parts if any(answers) else "-"

    return table("Surname|First name|ID number|Response 1", *each_student(row))


def canvas(*questions):
    rows = each_student(
        lambda i, number, _, answers: (
            *(f"Student {i}", 500 + i, number, "Statics", "2026-03-02 09:14:00 UTC", 1),
            *(cell for each in answers for cell in (each, "1.0")),
            *(3, 0, "3.0"),
        )
    )
    asked = "|".join(f"{9000 + n}: {text}|1.0" for n, text in enumerate(questions))
    return table(f"name|id|sis_id|section|submitted|attempt|{asked}|n correct|n incorrect|score", *rows)


def blackboard(who, group, blank, shuffle=0):
    def row(i, number, _, answers):
        asked = list(zip(("<p>H</p>", "<p>V<sub>A</sub> (kN)</p>", "<p>Find Tmax.</p>"), answers, strict=True))
        asked = asked[shuffle * (i - 1) :] + asked[: shuffle * (i - 1)]
        cells = (cell for n, (text, each) in enumerate(asked) for cell in (f"Q {n}", text, each or blank, 1, 1, ""))
        return number, i, "Student", f"Student {i}", *cells

    groups = "|".join(f"{word} {n}" for n in (1, 2, 3) for word in group.split("|"))
    return table(f"{who}|{groups}", *each_student(row))


def google(header):
    rows = each_student(lambda i, _, address, answers: ("3/2/2026 9:14:07", address, "2 / 3", *answers, "Hard"))
    return table(f"{header}|H (kN)|What is VA, in kN?|Tmax [kN]|How was it?", *rows)


def forms(header, points, feedback):
    def row(i, _, address, answers):
        times = ("3/2/26 9:01:00", "3/2/26 9:14:00")
        return i, *times, address, f"Student {i}", 2, *(cell for each in answers for cell in (each, 1, ""))

    asked = "|".join(f"{each}|{points} - {each}|{feedback} - {each}" for each in ("H (kN)", "VA (kN)", "Tmax (kN)"))
    return table(f"{header}|{asked}", *each_student(row))


BLACKBOARD = (
    "Username|Last Name|First Name|Full Name",
    "Question ID|Question|Answer|Possible Points|Auto Score|Manual Score",
    "<Unanswered>",
)
BY_ID = {
    "moodle en": moodle(
        "Last name|First name|ID number|Email address|State|Started on|Completed|Time taken|Grade/3.00",
        "Response",
        "Overall average",
    ),
    "moodle de": moodle(
        "Nachname|Vorname|ID-Nummer|E-Mail-Adresse|Status|Begonnen am|Beendet|Verbrauchte Zeit|Bewertung/3,00",
        "Antwort",
        "Gesamtdurchschnitt",
    ),
    "moodle fr": moodle(
        "Nom|Prénom|Numéro d’identification|Adresse de courriel|État|Commencé le|Terminé|Temps utilisé|Note/3,00",
        "Réponse",
        "Moyenne globale",
    ),
    "moodle it": moodle(
        "Cognome|Nome|Codice identificativo|Indirizzo email|Stato|Iniziato|Completato|Tempo impiegato|Valutazione/3,00",
        "Risposta",
        "Media generale",
    ),
    "moodle es": moodle(
        "Apellido(s)|Nombre|Número de ID|Dirección de correo|Estado|Comenzado el|Finalizado|Tiempo requerido|"
        "Calificación/3,00",
        "Respuesta",
        "Promedio general",
    ),
    "cloze en": cloze("part {}:"),
    "cloze fr": cloze("partie {} :"),
    "canvas": canvas("H (kN)", "VA (kN)", "Tmax (kN)"),
    "canvas saved again": canvas("H", "VA", "Tmax").replace("1.0", "1"),
    "canvas in words": canvas("Find the thrust H in kN.", "The left reaction?", "Given H, what is Tmax (kN)?"),
    "blackboard": blackboard(*BLACKBOARD),
    "blackboard shuffled": blackboard(*BLACKBOARD, shuffle=1),
    "blackboard de": blackboard(
        "Benutzername|Nachname|Vorname|Vollständiger Name",
        "Fragen-ID|Frage|Antwort|Mögliche Punkte|Automatische Punktzahl|Manuelle Punktzahl",
        "<Unbeantwortet>",
    ),
}
BY_ADDRESS = {
    "google en": google("Timestamp|Email Address|Score"),
    "google de": google("Zeitstempel|E-Mail-Adresse|Punktzahl"),
    "google fr": google("Horodateur|Adresse e-mail|Score"),
    "google it": google("Informazioni cronologiche|Indirizzo email|Punteggio"),
    "google es": google("Marca temporal|Dirección de correo electrónico|Puntuación"),
    "forms en": forms("ID|Start time|Completion time|Email|Name|Total points", "Points", "Feedback"),
    "forms de": forms("ID|Startzeit|Fertigstellungszeit|E-Mail|Name|Gesamtpunktzahl", "Punkte", "Feedback"),
    "forms es": forms(
        "ID|Hora de inicio|Hora de finalización|Correo electrónico|Nombre|Total de puntos", "Puntos", "Comentarios"
    ),
}


@pytest.fixture
def marked(tmp_path):
    def marking(text, solution=CABLE, **options):
        marking.notes = []
        return mark(solution, saved(tmp_path / "class.csv", text), tell=marking.notes.append, **options)

    return marking


@pytest.mark.parametrize("platform", [*BY_ID, *BY_ADDRESS])
def test_an_export_is_marked_as_it_stands(marked, platform):
    entries = marked((BY_ID | BY_ADDRESS)[platform], WITH_ASK)
    assert [(each.passed, each.cause, len(each.unanswered)) for each in entries] == [
        (True, None, 0),
        (False, "swapped", 0),
        (False, None, 3),
    ]
    assert [each.id or each.name for each in entries] == (IDS if platform in BY_ID else ADDRESSES)
    assert platform.startswith("google") or entries[1].name == "Student 2"


def test_responses_go_by_their_numbers(marked):
    (report,) = marked("Response 3,Response 1,name,Response 2\n61,40,Student 1,46\n", WITH_ASK)
    assert report.score == 1


def test_it_says_what_it_used_and_passed_over(marked):
    marked(BY_ID["moodle en"], columns="H,VA,-")
    assert [note.partition("class.csv: ")[2] for note in marked.notes] == [
        'answers: H from column J ("Response 1"); VA from column K ("Response 2")',
        "students: First name, Last name, ID number, Email address",
        "columns passed over: State, Started on, Completed, Time taken, Grade/3.00, Response 3",
        "rows passed over: 5",
    ]


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (BY_ID["moodle en"], {}, 'which result is in "Response 1", "Response 2" and "Response 3"; name its 3 answers'),
        (BY_ID["moodle en"], {"columns": ["H", "VA"]}, "--columns names 2 for its 3"),
        (BY_ADDRESS["forms en"].replace("Tmax", "Tmux"), {"solution": WITH_ASK}, "did you mean Tmax?"),
        (BY_ID["canvas"].replace("VA (kN)", "VA (m)"), {}, "row 1: VA: the unit over column I is wrong"),
        ("Surname,State,Grade/3.00,Q. 1 /1.00\nOne,Finished,3,1\n", {}, "export the responses, not the grades"),
        (BY_ID["canvas"].replace("VA (kN)", "H (kN)"), {}, "heads both column G and column I"),
    ],
    ids=["unnamed", "too few", "misspelt", "wrong unit", "grades", "twice"],
)
def test_a_fault_of_the_table_is_one_error(marked, text, options, words):
    (unread,) = marked(text, **options)
    assert isinstance(unread, Unreadable) and words in str(unread.error)


@pytest.mark.parametrize(
    "cell",
    ["H = 40 kN", "≈40", "40 kN (tension)", "<p>40</p>", "~ 40", "ca. 40,0", "H=520/13=40", "40 (kN)", "40&nbsp;kN",
     "H: 40", "40 kN Zug", "4×10<sup>4</sup> N", "$H \\approx 40$", "40kN."],
)  # fmt: skip
def test_ways_of_writing_forty(marked, cell):
    (report,) = marked(table("name|H|VA", ("Student 1", cell, 46)))
    assert report.passed and report.finished


@pytest.mark.parametrize("cell", ["soon", "40 or 46", "46 bananas", "H = 40", "H = 40, VA = 46", "46 (down)", "46,000"])
def test_a_cell_that_is_no_number_costs_one_answer_and_is_quoted(marked, cell):
    (report,) = marked(table("name|H|VA", ("Student 1", 40, cell)))
    assert (report.passed, report.unanswered, report.score) == (True, ("VA",), 0.5)
    assert f'VA counts as unanswered: "{cell}"' in str(report)


def test_one_students_commas_do_not_spoil_anothers_points(marked):
    entries = marked(table("Timestamp|Email|H|Tmax", ("", "a@x", "40,0", "60,959"), ("", "b@x", "40", "60.959")))
    assert [each.score for each in entries] == [1, 1]


@pytest.mark.parametrize(
    ("heading", "earlier", "later"),
    [
        ("attempt", "1", "2"),
        ("Started on", "28 February 2026 11:00 PM", "2 March 2026 9:01 AM"),
        ("Begonnen am", "2. März 2026 09:00", "2. März 2026 14:00"),
        ("Timestamp", "2/28/2026 9:14:07", "3/2/2026 9:14:07"),
        ("submitted", "2026-03-02 09:14:00 UTC", "2026-03-10 08:00:00 UTC"),
    ],
)
def test_the_last_attempt_is_marked_wherever_it_stands(marked, heading, earlier, later):
    rows = [("s1", later, 40), ("s2", later, 50), ("S1", earlier, 50), ("s2", earlier, 40)]
    first, second = marked(table(f"Username|{heading}|H", *rows))
    assert (first.passed, second.passed) == (True, False)
    assert first.notes == ("Of 2 attempts, the last is marked: row 2.",)
    assert marked.notes[-1].endswith("the last of several attempts is marked for s1 and s2")


def test_a_blank_attempt_does_not_undo_an_earlier_one(marked):
    (report,) = marked("email,H\ns1@example.org,50\ns1@example.org,40\ns1@example.org,-\n")
    assert report.passed and "row 3" in report.notes[0]


@pytest.mark.parametrize("text", ["name,H\nStudent,40\nStudent,50\n", "name,id,H\nOne,7,40\nTwo,7,50\n"])
def test_rows_that_may_be_two_students_are_both_marked(marked, text):
    assert [each.passed for each in marked(text)] == [True, False]
    assert "may be different students" in marked.notes[0]


def test_anonymous_is_nobodys_name(marked):
    rows = [(i, "", "anonymous", "anonymous", f"Student {i}", 40) for i in (1, 2)]
    assert [each.name for each in marked(table("ID|Start time|Email|Name|Name2|H", *rows))] == [
        "Student 1",
        "Student 2",
    ]


def test_a_row_number_is_never_part_of_an_id(marked):
    header = "ID|Start time|Email|Name|Student ID|H"
    assert marked(table(header, (1, "", "anonymous", "Student 1", "00123", 40)))[0].id == "00123"
    assert marked("No,Name,Email,H\n1,Student 1,s1@example.org,40\n")[0].id == "s1@example.org"


def test_marks_as_a_workbook_keep_text_as_text(tmp_path):
    text = BY_ID["canvas"].replace("Student 1", "=SUM(A1)").replace("Student 3", "#N/A")
    files = saved(tmp_path / "cable.toml", PLAIN), saved(tmp_path / "class.csv", text)
    result = run("check", *files, "-o", tmp_path / "marks.xlsx")
    assert result.exit_code == 1 and "columns passed over: id, section" in result.stderr
    header, *rows = openpyxl.load_workbook(tmp_path / "marks.xlsx").active.iter_rows()
    marks = [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]
    assert [(each["name"].value, each["id"].value, each["score"].value) for each in marks] == [
        ("=SUM(A1)", "00121", 100),
        ("Student 2", "00122", 66.67),
        ("#N/A", "00123", 0),
    ]
    assert {each[name].data_type for each in marks for name in ("name", "id")} == {"s"}


def test_columns_on_the_command_line(tmp_path):
    files = saved(tmp_path / "cable.toml", PLAIN), saved(tmp_path / "class.csv", BY_ID["moodle de"])
    reports = json.loads(run("check", *files, "--columns", "H, VB, Tmax", "--json").stdout)
    assert [each["passed"] for each in reports] == [False, True, False]
    assert "columns: Tmux is not a result" in run("check", *files, "--columns", "H,VA,Tmux").stderr
