"""What the headings of a class's table mean, in English, German, French, Italian and Spanish."""

import re
import unicodedata
from collections.abc import Mapping
from enum import Enum, auto

from funicular.files.tables.cells import name_and_unit


class Role(Enum):
    """What a column holds."""

    FULL_NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    NAME = auto()  # the whole of it or, beside a first or a last name, the other part
    STUDENT_ID = auto()
    LOGIN = auto()
    ID = auto()  # a student's, unless the platform numbers its own users or rows so
    COUNTER = auto()
    EMAIL = auto()
    VARIANT = auto()
    ATTEMPT = auto()
    TIME = auto()
    FORM_TIME = auto()  # of Microsoft Forms, whose ID only counts the rows
    PLATFORM = auto()
    REMARK = auto()
    QUESTION = auto()
    RESPONSE = auto()
    UNKNOWN = auto()


_PERSON = "(?:student|pupil|candidate|matric|matriculation|matrikel|matr|roll|reg|registration|enroll?ment)"
_SCORE = """score points? grade marks? feedback punkte punktzahl bewertung note commentaires? punti punteggio
    valutazione voto commenti puntos puntuacion calificacion comentarios"""
_QUESTION = "question frage aufgabe domanda pregunta q"
_RESPONSE = "response answer antwort reponse risposta respuesta"

# Patterns for a heading once it is `squeezed`, parted by spaces.
_WORDS = {
    Role.FULL_NAME: """fullname (?:student|pupil)name yourname firstname(?:last|sur)name vollstandigername
        vor(?:name|und)nachname nomcomplet nometprenom nomprenom prenomnom nomecompleto nomee?cognome cognomee?nome
        nombrecompleto nombrey?apellidos? apellidos?y?nombre""",
    Role.FIRST_NAME: "first(?:name)? given(?:name)? forename vorname prenom nombredepila",
    Role.LAST_NAME: "last(?:name)? family(?:name)? surname nachname familienname nomdefamille cognome apellidos?",
    Role.NAME: """(?:name|nom|nome|nombre)[12]? student(?:in)? pupil studierender? teilnehmer(?:in)? etudiante? eleve
        studente estudiante alumn[oa]""",
    Role.STUDENT_ID: rf"""{_PERSON}(?:id|idnumber|idno|number|nummer|num|no|nr|\#) matric matriculation idnumber idno
        sis(?:user)?id idsis idnummer studierendenid teilnehmerid numerodidentification n(?:o|umero)?d?etudiant
        idd?etudiant matricule (?:n|numero)?(?:di|de)?matric[ou]la codiceidentificativo idstudente numerodeid
        numerodeidentificacion iddel?(?:estudiante|alumno)""",
    Role.LOGIN: """user(?:name)? login(?:id)? sisloginid anmeldename benutzername nomdutilisateur identifiant
        nomeutente nombredeusuario usuario""",
    Role.ID: "id userid",
    Role.COUNTER: r"number nummer num no nr \# numero",
    Role.EMAIL: """e?mail(?:address|adresse)? adresse(?:de)?(?:e?mail|courriel|messagerie|electronique) courriel
        (?:indirizzo(?:di)?)?(?:email|postaelettronica) (?:direccionde)?(?:correo(?:electronico)?|email)""",
    Role.VARIANT: "variante?(?:no|nr|number)?",
    Role.ATTEMPT: "attempt(?:number)? versuch tentative tentativo intento",
    Role.TIME: """timestamp started(?:on)? submitted zeitstempel begonnen(?:am)? abgegeben eingereicht horodateur
        horodatage commence(?:le)? soumis envoye informazionicronologiche iniziato(?:il)? inviato marcatemporal
        marcadetiempo comenzado(?:el)? iniciado(?:el|en)? entregado enviado""",
    Role.FORM_TIME: """starttime completiontime startzeit fertigstellungszeit heurededebut heuredefin oradiinizio
        oradicompletamento horadeinicio horadefinalizacion""",
    Role.PLATFORM: rf"""institution department state status completed timetaken duration lastaccess availability
        section(?:sis)?(?:ids?)? n(?:in)?correct (?:total|quiz|.*(?:current|final))(?:score|points|grade|feedback)
        lastmodifiedtime gradepostedtime lastdownloadedfromthiscourse integrationid rootaccount
        (?:questionid|possiblepoints|autoscore|manualscore|rightanswer|gradingstatus)[0-9]*
        abteilung beendet(?:am)? abgeschlossen verbrauchtezeit dauer abschnitt(?:sis)?(?:id)? n(?:richtig|falsch)
        gesamtpunktzahl zeitpunktderletztenanderung letzterzugriff verfugbarkeit
        (?:fragen?id|moglichepunkte|automatischepunktzahl|manuellepunktzahl|richtigeantwort)[0-9]*
        departement etat statut termine(?:le)? tempsutilise duree totaldespoints heuredeladernieremodification
        (?:iddelaquestion|pointspossibles|(?:score|note)(?:automatique|manuel(?:le)?)|reponsecorrecte)[0-9]*
        istituzione dipartimento stato completato(?:il)? terminato tempoimpiegato durata sezione totalepunti
        ora(?:dell)?ultimamodifica (?:iddomanda|puntipossibili|punteggio(?:automatico|manuale)|rispostacorretta)[0-9]*
        institucion departamento estado finalizado(?:en|el)? completado tiempo(?:requerido|empleado) duracion seccion
        totaldepuntos puntuaciontotal horadelaultimamodificacion
        (?:idde(?:la)?pregunta|puntosposibles|puntuacion(?:automatica|manual)|respuestacorrecta)[0-9]*
        (?!note\b)(?:{"|".join(_SCORE.split())})""",
    Role.REMARK: """date class groups? notes? comments? remarks? datum klasse gruppen? kommentar bemerkung(?:en)?
        classe groupes? remarques? data grupp[oi] fecha clase grupos? notas?""",
    Role.QUESTION: f"(?:{'|'.join(_QUESTION.split())})[0-9]+",
    Role.RESPONSE: f"(?:{'|'.join(_RESPONSE.split())})[0-9]+",
}
_PATTERNS = {role: re.compile("|".join(words.split())) for role, words in _WORDS.items()}

# A question's own score: "Points - H" in Microsoft Forms, "H [Score]" in Google Forms, "Q. 1 /1.00" in Moodle's
# grades, and "Note/3,00" in French.
_SCORES = "|".join(_SCORE.split())
_SCORE_OF_A_QUESTION = re.compile(rf"(?:{_SCORES}) ?[-–] .*|.*\[(?:{_SCORES})\]|(?:[qfdp]\. ?[0-9]+|note) ?/ ?[0-9.,]+")
_NO_STUDENT = re.compile(
    "(?:overall|group)average|pointspossible|(?:gesamt|gruppen)durchschnitt|moglichepunkte"
    "|moyenne(?:globale|generale|dugroupe)|pointspossibles|media(?:generale|complessiva|delgruppo)|puntipossibili"
    "|(?:promedio|media)(?:general|delgrupo)|puntosposibles"
)
NUMBERED = re.compile(r"[0-9]+ ?[:.)] (.*)")  # as Canvas puts a question's id before its text
_POINTS = re.compile(r"[0-9][-+0-9.,E]*")
_ANONYMOUS = ("anonymous", "anonym", "anonyme", "anonimo")


def unaccented(text: str) -> str:
    """In lower case, too."""
    return "".join(each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each))


def squeezed(text: str) -> str:
    """
    >>> squeezed("Numéro d’identification"), squeezed("Student's ID")
    ('numerodidentification', 'studentid')
    """
    return re.sub(r"'s\b|[\s_.:/'’°*?()-]", "", unaccented(text))


def role_of(heading: str) -> Role:
    """
    >>> [role_of(each).name for each in ("Apellido(s)", "Bewertung/3,00", "Réponse 2", "H (kN)")]
    ['LAST_NAME', 'PLATFORM', 'RESPONSE', 'UNKNOWN']
    """
    if _SCORE_OF_A_QUESTION.fullmatch(" ".join(unaccented(heading).split())):
        return Role.PLATFORM
    for word in (squeezed(heading), squeezed(name_and_unit(heading)[0])):
        for role, pattern in _PATTERNS.items():
            if pattern.fullmatch(word):
                return role
    return Role.UNKNOWN


def roles_of(headings: Mapping[int, str]) -> dict[int, Role]:
    """By column. After each of its questions, Canvas has a column of scores that is headed by the points possible."""
    roles = {}
    for column, heading in headings.items():
        follows_question = NUMBERED.fullmatch(headings.get(column - 1, ""))
        roles[column] = Role.PLATFORM if follows_question and _POINTS.fullmatch(heading) else role_of(heading)
    return roles


def is_platform_row(first_words: str) -> bool:
    """Whether a row is one that a platform adds, of averages or of the points possible."""
    return bool(_NO_STUDENT.fullmatch(squeezed(first_words)))


def is_anonymous(text: str) -> bool:
    """Whether this is what Microsoft Forms writes where it has no name or address."""
    return squeezed(text) in _ANONYMOUS
