"""What Save writes, and what it refuses to."""

import json
import os
import socket
from urllib.parse import urlsplit

import pytest

import funicular
from funicular.local_server import usual_port
from tests.explorer.running import command, running
from tests.explorer.test_server import CABLE, TABLED, ask

EDITED = CABLE.replace("sag = 13", "sag = 8")


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "cable.toml").write_bytes(CABLE.encode())
    return path


def first_offer(server):
    return json.loads(ask(server.port, "/start")[1])[0]


def save(server, offer, text, headers=None, **more):
    body = json.dumps({"key": offer["key"], "version": offer["version"] or "", "text": text} | more)
    status, reply = ask(server.port, "/save", body, **headers or {})
    return status, json.loads(reply)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"], ids=["LF", "CRLF", "CR"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_only_the_edit_changes_in_the_file(file, encoding, end):
    file.write_bytes(f"# café\n{CABLE}".replace("\n", end).encode(encoding))
    with running(file) as server:
        status, reply = save(server, first_offer(server), f"# café\n{EDITED}")
        assert (status, reply) == (200, {"saved": first_offer(server)})
    assert file.read_bytes() == f"# café\n{EDITED}".replace("\n", end).encode(encoding)
    assert list(file.parent.iterdir()) == [file]


def test_what_the_old_encoding_cannot_hold_is_saved_in_utf8(file):
    file.write_bytes(f"# café\n{CABLE}".encode("cp1252"))
    with running(file) as server:
        save(server, first_offer(server), f"# Σ\n{CABLE}")
    assert file.read_bytes() == f"# Σ\n{CABLE}".encode()


@pytest.mark.parametrize("newer", [CABLE + "# newer\n", "span = ["], ids=["sound", "broken"])
def test_a_newer_file_is_not_written_over_whatever_its_time(file, newer):
    with running(file) as server:
        offer, before = first_offer(server), file.stat()
        file.write_text(newer)
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert save(server, offer, EDITED, confirmed=True)[0] == 409
        assert first_offer(server)["text"] == file.read_text() == newer


def test_a_deleted_file_is_not_brought_back(file):
    with running(file) as server:
        offer = first_offer(server)
        file.unlink()
        assert "download the problem" in save(server, offer, EDITED)[1]["error"]
        assert first_offer(server) | {"trouble": ""} == offer and "no longer" in first_offer(server)["trouble"]
    assert not file.exists()


def test_one_files_text_is_not_saved_to_its_twin_or_an_example(file):
    (twin := file.parent / "other" / file.name).parent.mkdir()
    twin.write_bytes(file.read_bytes())
    with running(file) as server, running(twin) as other, running() as bare:
        assert save(other, first_offer(server), EDITED)[0] == 409
        assert save(server, first_offer(bare), EDITED)[0] == 409
        assert save(bare, first_offer(bare), EDITED)[0] == 409
    assert file.read_text() == twin.read_text() == CABLE


@pytest.mark.parametrize(
    ("text", "more", "status"),
    [
        (EDITED, {"headers": {"Origin": "http://other.example"}}, 403),
        (EDITED, {"headers": {"Host": "other.example"}}, 403),
        (EDITED, {"headers": {"Content-Type": "text/plain"}}, 415),
        (EDITED, {"path": "other.toml"}, 400),
        ("", {}, 400),
        (CABLE.replace("13", "-13"), {}, 400),
    ],
    ids=["origin", "host", "a form", "a path", "empty", "impossible"],
)
def test_an_unfit_save_writes_nothing(file, text, more, status):
    with running(file) as server:
        assert save(server, first_offer(server), text, **more)[0] == status
    assert (list(file.parent.iterdir()), file.read_text()) == ([file], CABLE)


@pytest.mark.parametrize(
    ("old", "named"),
    [(TABLED.format(path='"loads.csv"'), "loads.csv"), (f"```toml\n{CABLE}```\n", "```"), (CABLE, "comments")],
    ids=["table", "fence", "comments"],
)
def test_what_saving_drops_must_be_confirmed(file, old, named):
    (table := file.with_name("loads.csv")).write_text("x,down\n10,40\n")
    file.write_text(old)
    text = TABLED.format(path='[{ x = 10, down = 9, name = "#1" }]')
    with running(file) as server:
        assert named in save(server, first_offer(server), text)[1]["loss"]
        assert file.read_text() == old
        save(server, first_offer(server), text, confirmed=True)
    assert funicular.read(file).loads[0].down == 9
    assert table.read_text() == "x,down\n10,40\n"


def test_a_changed_table_is_a_newer_version(file):
    (table := file.with_name("loads.csv")).write_text("x,down\n10,40\n")
    file.write_text(TABLED.format(path='"loads.csv"'))
    with running(file) as server:
        offer = first_offer(server)
        table.write_text("x,down\n10,41\n")
        assert save(server, offer, EDITED, confirmed=True)[0] == 409


def test_another_port_is_taken_if_the_usual_one_is_busy(file):
    with socket.create_server(("127.0.0.1", usual_port(str(file)))) as busy, command(file) as address:
        assert urlsplit(address).port != busy.getsockname()[1]
        assert ask(urlsplit(address).port, "/start")[0] == 200
