"""The command, and what the server refuses."""

import json
import signal
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner

import funicular
from funicular.cli import main
from funicular.explorer.messages import MOST_BYTES
from funicular.explorer.start import offered
from funicular.files import parse
from tests.explorer.running import EXAMPLES, running

CABLE = EXAMPLES["three-loads"]
TABLED = 'kind = "cable"\nspan = 40\ngiven = {{ sag = 5 }}\nloads = {path}\n'


@pytest.fixture(scope="module")
def port():
    with running() as server:
        assert server.socket.getsockname()[0] == "127.0.0.1"
        yield server.port


def ask(port, route, body=None, **headers):
    with closing(HTTPConnection("127.0.0.1", port, timeout=20)) as connection:
        connection.request(
            "GET" if body is None else "POST", route, body, {"Content-Type": "application/json"} | headers
        )
        response = connection.getresponse()
        return response.status, response.read()


def about(text):
    return json.dumps({"state": {"text": text}})


@pytest.mark.parametrize(("route", "body"), [("/", None), ("/start", None), ("/sheet", about(CABLE))], ids=range(3))
def test_only_its_own_host_and_origin_are_served(port, route, body):
    assert ask(port, route, body, Origin=f"http://127.0.0.1:{port}")[0] == 200
    assert ask(port, route, body, Host=f"localhost:{port}")[0] == 200
    for header in ({"Host": f"other.example:{port}"}, {"Origin": "http://other.example"}, {"Origin": "null"}):
        assert ask(port, route, body, **header)[0] == 403


@pytest.mark.parametrize("route", ["/../server.py", "/%2e%2e/server.py", "/examples/07-beam.toml", "/page/main.js"])
def test_only_the_pages_own_files_are_served(port, route):
    assert ask(port, route)[0] == 404


@pytest.mark.parametrize(
    ("body", "headers", "status"),
    [
        (about("#" * 5 * MOST_BYTES), {}, 413),
        ("{}", {"Content-Length": "-1"}, 411),
        (about(CABLE), {"Content-Type": "text/plain"}, 415),
        ("{", {}, 400),
        (b'{"state": {"text": "\xff"}}', {}, 400),
        ('{"state": {"text": ""}, "path": "cable.toml"}', {}, 400),
    ],
    ids=["too large", "no length", "a form", "not JSON", "not UTF-8", "unknown key"],
)
def test_an_unfit_request_is_refused_with_a_reason(port, body, headers, status):
    found, reply = ask(port, "/sheet", body, **headers)
    assert (found, list(json.loads(reply))) == (status, ["error"])


def test_a_table_is_read_for_the_start_file_and_for_no_request(port, tmp_path):
    (table := tmp_path / "loads.csv").write_text("x,down\n10,40\n25,7\n")
    (file := tmp_path / "cable.toml").write_text(TABLED.format(path='"loads.csv"'))
    assert parse(offered(str(file))[0].text) == funicular.read(file)
    for route in ("/sheet", "/sheet.svg"):
        reply = ask(port, route, about(TABLED.format(path=json.dumps(str(table)))))[1]
        assert "cannot name a table" in json.loads(reply)["error"]


def test_a_picture_is_light_whatever_the_page(port):
    body = json.dumps({"state": {"text": CABLE}, "view": {"theme": "dark"}})
    assert ask(port, "/sheet.png", body) == (200, funicular.draw(funicular.solve(parse(CABLE))).png())


def test_a_busy_port_ends_it_plainly(port):
    result = CliRunner().invoke(main, ["explore", "--no-browser", "--port", str(port)])
    assert result.exit_code == 2
    assert f"{port} is in use" in result.stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [(None, "cable.toml"), (CABLE.replace("13", "-13"), "given.sag"), (CABLE + "#" * MOST_BYTES, "too large")],
    ids=["missing", "impossible", "huge"],
)
def test_a_file_that_cannot_be_shown_ends_it_plainly(tmp_path, text, cause):
    file = tmp_path / "cable.toml"
    if text is not None:
        file.write_text(text)
    result = CliRunner().invoke(main, ["explore", "--no-browser", str(file)])
    assert result.exit_code == 2
    assert cause in result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process there")
def test_it_prints_its_address_at_once_and_stops_on_ctrl_c():
    # A test run in the background passes on that it ignores Ctrl-C.
    program = "import signal, funicular.cli; signal.signal(2, signal.default_int_handler); funicular.cli.main()"
    command = [sys.executable, "-c", program, "explore", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = urlsplit(process.stdout.readline().split()[-1])
            assert address.hostname == "127.0.0.1"
            with closing(HTTPConnection(address.netloc)) as left_open:
                left_open.request("GET", "/")
                assert b"<textarea" in left_open.getresponse().read()
                process.send_signal(signal.SIGINT)
                assert (process.wait(10), process.stderr.read()) == (0, "")
        finally:
            process.kill()
