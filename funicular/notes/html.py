"""A page's figures, tables and cited results as HTML."""

from html import escape

from funicular.language.markup import in_html
from funicular.model.errors import ProblemError
from funicular.notes.blocks import Setting
from funicular.notes.embedding import PageFigure, PageTable, PageWorking
from funicular.notes.hosts import MARK
from funicular.render import live, web
from funicular.solver.printing import html_table
from funicular.writeups.formats import HTML

_MARGINS = {"left": "margin-left: 0; margin-right: auto", "right": "margin-left: auto; margin-right: 0"}
_CENTRED = "margin-left: auto; margin-right: auto"


def figure_html(figure: PageFigure, caption: str) -> str:
    """The caption is HTML already."""
    images = [web.image(picture.drawing.svg(), picture.alt, bool(figure.share)) for picture in figure.pictures]
    body = web.player(images, figure.player) if images[1:] else images[0]
    if figure.live:
        body = figure.live.around(images[-1])
    style = ""
    if figure.share or figure.setting.align in _MARGINS:
        width = figure.share or f"{figure.pictures[0].drawing.size[0]:g}mm"
        style = f' style="width: {width}; max-width: 100%; {_MARGINS.get(figure.setting.align, _CENTRED)}"'
    return f"<figure{_named(figure.setting, 'funicular')}{style}>{body}{_caption(caption)}</figure>"


def table_html(table: PageTable, caption: str) -> str:
    parts = [*map(html_table, table.tables), *(f"<p>{in_html(remark)}</p>" for remark in table.remarks)]
    return f"<figure{_named(table.setting, 'funicular-results')}>{_caption(caption)}{''.join(parts)}</figure>"


def working_html(working: PageWorking) -> str:
    named = _named(working.setting, "funicular-worked")
    return f'<div{named} style="display: flow-root">{HTML.document(working.blocks)}</div>'


def error_html(error: ProblemError) -> str:
    return f'<p class="funicular-error"><strong>Error:</strong> <code>{escape(str(error))}</code></p>'


def assets_html(with_player: bool, with_live: bool = False) -> str:
    """Linked and not inline, so that a search index does not take them for words."""
    style = f'<link {MARK} rel="stylesheet" href="{web.data_address("text/css", web.asset("funicular.css"))}" />'
    scripts = [web.asset("funicular.js")] * with_player + ([live.script()] if with_live else [])
    sources = (web.data_address("text/javascript;charset=utf-8", each) for each in scripts)
    return style + "".join(f'<script src="{source}"></script>' for source in sources)


def _named(setting: Setting, own_class: str) -> str:
    name = f' id="{escape(setting.name)}"' if setting.name else ""
    return f'{name} class="{escape(" ".join((own_class, *setting.classes)))}"'


def _caption(caption: str) -> str:
    return f'<figcaption style="text-align: center">{caption}</figcaption>' if caption else ""
