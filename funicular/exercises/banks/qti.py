"""A quiz in QTI 1.2, as Canvas imports it.

A numerical question there takes one number. So each answer asked has a group of questions, one for each variant and
each with its own figure, from which a student is given one.
"""

import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from hashlib import sha256
from xml.etree.ElementTree import Element

from funicular.exercises.banks.givens import as_html
from funicular.exercises.banks.quiz import Gap, QuizItem, as_xml, decimal, nested
from funicular.language.messages import message, translate
from funicular.language.text import printable

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_PACKAGING = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_RESPONSE = "response1"
_NO_DATE = (1980, 1, 1, 0, 0, 0)  # so that the same exercise gives the same bytes


def qti_package(items: Sequence[QuizItem]) -> bytes:
    # Canvas replaces what it imported before under the same identifier, so each exercise needs its own.
    ident = "g" + sha256(repr(items).encode()).hexdigest()[:24]
    problems = list(dict.fromkeys(item.problem for item in items))
    prefixes = {each: f"{number}-" if each else "" for number, each in enumerate(problems, 1)}
    figures = {f"{ident}/{prefixes[item.problem]}variant-{item.number}.png": item for item in items}
    quiz = f"{ident}/{ident}.xml"
    files = {
        "imsmanifest.xml": _manifest(ident, quiz, figures),
        quiz: _assessment(ident, figures),
        **{name: item.png for name, item in figures.items()},
    }
    package = io.BytesIO()
    with zipfile.ZipFile(package, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name, _NO_DATE)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return package.getvalue()


def _manifest(ident: str, quiz: str, figures: Iterable[str]) -> bytes:
    manifest = Element("manifest", identifier=f"{ident}_manifest", xmlns=_PACKAGING)
    metadata = nested(manifest, "metadata")
    nested(metadata, "schema", "IMS Content")
    nested(metadata, "schemaversion", "1.1.3")
    nested(manifest, "organizations")
    resources = nested(manifest, "resources")
    nested(nested(resources, "resource", identifier=ident, type="imsqti_xmlv1p2"), "file", href=quiz)
    for index, name in enumerate(figures, 1):
        resource = nested(resources, "resource", identifier=f"{ident}_figure{index}", type="webcontent", href=name)
        nested(resource, "file", href=name)
    return as_xml(manifest)


def _assessment(ident: str, figures: Mapping[str, QuizItem]) -> bytes:
    first = next(iter(figures.values()))
    root = Element("questestinterop", xmlns=_QTI)
    whole = nested(nested(root, "assessment", ident=ident, title=first.title), "section", ident="root_section")
    marks = {(item.problem, gap.name): gap.marks for item in figures.values() for gap in item.gaps}
    for index, (problem, name) in enumerate(marks, 1):
        group = nested(
            whole, "section", ident=f"{ident}_{index}", title=printable(f"{problem} · {name}" if problem else name)
        )
        selection = nested(group, "selection_ordering/selection")
        nested(selection, "selection_number", "1")
        nested(selection, "selection_extension/points_per_item", decimal(marks[problem, name]))
        for file, item in figures.items():
            for gap in (each for each in item.gaps if (item.problem, each.name) == (problem, name)):
                title = printable(f"{item.name} · {name}")
                _question(nested(group, "item", ident=f"{ident}_{index}_{item.number}", title=title), item, gap, file)
    return as_xml(root)


def _question(question: Element, item: QuizItem, gap: Gap, file: str) -> None:
    metadata = nested(question, "itemmetadata/qtimetadata")
    for label, entry in (("question_type", "numerical_question"), ("points_possible", decimal(gap.marks))):
        field = nested(metadata, "qtimetadatafield")
        nested(field, "fieldlabel", label)
        nested(field, "fieldentry", entry)
    unit = f" ({gap.unit})" if gap.unit else ""
    prompt = f"<p>{as_html(translate(message('Give this answer, as a number alone:')))} {gap.label}{unit}</p>"
    presentation = nested(question, "presentation")
    nested(presentation, "material/mattext", item.html(f"$IMS-CC-FILEBASE$/{file}") + prompt, texttype="text/html")
    response = nested(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    nested(nested(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    processing = nested(question, "resprocessing")
    nested(processing, "outcomes/decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    # Canvas gives full marks for every answer that is listed, so the slips and their feedback are left out.
    for band in gap.right:
        condition = nested(processing, "respcondition", **{"continue": "No"})
        bounds = nested(condition, "conditionvar")
        nested(bounds, "vargte", decimal(band.value - band.tolerance), respident=_RESPONSE)
        nested(bounds, "varlte", decimal(band.value + band.tolerance), respident=_RESPONSE)
        nested(condition, "setvar", "100", action="Set", varname="SCORE")
