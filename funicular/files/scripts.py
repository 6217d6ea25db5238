"""Running a Python file that a user has named, for the thing that it makes."""

import ast
import os
import runpy
import sys
import traceback
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, chdir, contextmanager, redirect_stdout, suppress
from pathlib import Path
from typing import TypeVar

from funicular.files.decoding import FilePath, naming, read_text
from funicular.files.statements import folded
from funicular.files.syntax import document
from funicular.language.text import listed
from funicular.model.errors import ProblemError

T = TypeVar("T")

PREFERRED_NAME = "board"

_STDOUT = 1
_STDERR = 2


def is_script(path: FilePath) -> bool:
    """Whether a file is named `.py`. A problem or an attempt may be saved under any name, and stays what it is."""
    if Path(path).suffix.lower() != ".py":
        return False
    try:
        keys = document(read_text(path)) if Path(path).is_file() else {}
    except (ProblemError, OSError):
        return True
    return not any(folded(key) in ("kind", "answers", "drawing") for key in keys)


def refuse_script(path: FilePath) -> None:
    """Raise ProblemError if the path is a Python script, where a file of data is wanted."""
    with naming(path):
        if is_script(path):
            cause = "is a Python file, which only funicular draw and the plug-ins for course notes run"
            raise ProblemError("", f"{cause}; name a .toml or .json file here")


def made_by(path: FilePath, wanted: type[T]) -> T:
    """Run a script, and give its one top-level instance of that class, or of several the one called `board`."""
    with naming(path):
        if not is_script(path):
            raise ProblemError("", "is not a Python file, so it is not run; name a .py file")
        # Reading also refuses a folder and an archive, in which runpy would look for something else to run.
        text = read_text(path)
        script = Path(path).absolute()
        return _chosen(_run(script), wanted, text)


def _run(script: Path) -> dict[str, object]:
    """The script's top-level names. Afterwards the working folder and the arguments are as they were."""
    arguments = sys.argv
    sys.argv = [str(script)]
    try:
        with _importing_from(script.parent), _printing_to_stderr(), chdir(Path.cwd()):
            return runpy.run_path(str(script))
    except (Exception, SystemExit) as error:
        raise _failure(error, script) from None
    finally:
        sys.argv = arguments


@contextmanager
def _importing_from(folder: Path) -> Iterator[None]:
    """The folder's modules are forgotten afterwards: they may be edited, and another folder may use their names."""
    search_path = list(sys.path)
    loaded = set(sys.modules)
    sys.path.insert(0, str(folder))
    try:
        yield
    finally:
        new = sys.modules.keys() - loaded
        neighbours = {name for name in new if _is_directly_in(folder, name)}
        sys.path[:] = search_path
        for name in new:
            if name.partition(".")[0] in neighbours:
                del sys.modules[name]


def _is_directly_in(folder: Path, module: str) -> bool:
    spec = getattr(sys.modules[module], "__spec__", None)  # any object may stand for a module
    if spec is None or "." in module:
        return False
    places = spec.submodule_search_locations or [spec.origin]
    return any(place and Path(place).parent == folder for place in places)


@contextmanager
def _printing_to_stderr() -> Iterator[None]:
    """The drawing may be going to the standard output. A program that the script starts knows only the descriptor."""
    with ExitStack() as afterwards:
        _flush()
        with suppress(OSError):  # there may be no console
            saved = os.dup(_STDOUT)
            afterwards.callback(os.close, saved)
            afterwards.callback(os.dup2, saved, _STDOUT)
            os.dup2(_STDERR, _STDOUT)
        afterwards.callback(_flush)
        with redirect_stdout(sys.stderr):
            yield


def _flush() -> None:
    if sys.__stdout__ is not None:
        with suppress(OSError, ValueError):  # it is closed
            sys.__stdout__.flush()


def _failure(error: BaseException, script: Path) -> ProblemError:
    """The error, on the last of the script's own lines that it passed through."""
    if isinstance(error, SyntaxError) and error.filename == str(script):
        return ProblemError("", f"is not valid Python: {error.msg}", line=error.lineno)
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == str(script)]
    if isinstance(error, SystemExit):
        call = "sys.exit()" if error.code is None else f"sys.exit({error.code!r})"
        cause = f'stops with {call}; remove that, or put it under if __name__ == "__main__"'
    elif isinstance(error, ProblemError):
        cause = str(error)
    else:
        cause = f"{type(error).__name__}: {error}".removesuffix(": ")
    return ProblemError("", cause, line=lines[-1] if lines else None)


def _chosen(names: Mapping[str, object], wanted: type[T], text: str) -> T:
    found = {name: value for name, value in names.items() if isinstance(value, wanted)}
    if PREFERRED_NAME in found:
        return found[PREFERRED_NAME]
    if len({id(value) for value in found.values()}) == 1:
        return next(iter(found.values()))
    last_line = text.rstrip().count("\n") + 1
    if not found:
        remedy = f'assign one to {PREFERRED_NAME}, outside any function and any if __name__ == "__main__"'
        raise ProblemError("", f"ends without a {wanted.__name__}; {remedy}", line=last_line)
    cause = f"has more than one {wanted.__name__}: {listed(list(found))}; name the one to draw {PREFERRED_NAME}"
    raise ProblemError("", cause, line=_assigned_on(list(found)[-1], text) or last_line)


def _assigned_on(name: str, text: str) -> int | None:
    """The first line that gives the name a value."""
    try:
        tree = ast.parse(text)
    except SyntaxError:  # the script declares an encoding that our reader did not guess
        return None
    uses = (node for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id == name)
    return min((node.lineno for node in uses if isinstance(node.ctx, ast.Store)), default=None)
