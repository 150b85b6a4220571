import os
import subprocess
import sys
import time
from dataclasses import replace

import pytest

from extractor.read.word import legacy
from tests.samples import ANSWERS, ROOT, codes, facts_of, from_bytes, refusal, sample

OLD_FILE = b"\xd0\xcf\x11\xe0" + bytes(600)
ODF = "urn:oasis:names:tc:opendocument:xmlns"


def test_without_libreoffice(monkeypatch):
    monkeypatch.setattr(legacy, "find_libreoffice", lambda: None)
    assert refusal(OLD_FILE, "old.wps").code == "needs_libreoffice"


@pytest.mark.skipif(not legacy.find_libreoffice(), reason="LibreOffice is not installed")
def test_an_old_file_is_read_without_fetching_its_linked_picture(tmp_path, server):
    text = "".join(f"<text:p>{line}</text:p>" for line in sample().splitlines())
    (tmp_path / "a.fodt").write_text(
        f'<?xml version="1.0"?><office:document xmlns:office="{ODF}:office:1.0" xmlns:text="{ODF}:text:1.0" xmlns:draw="{ODF}:drawing:1.0"'
        f' xmlns:svg="{ODF}:svg-compatible:1.0" xmlns:xlink="http://www.w3.org/1999/xlink" office:mimetype="application/vnd.oasis.opendocument.text">'
        f'<office:body><office:text>{text}<text:p><draw:frame text:anchor-type="as-char" svg:width="5cm" svg:height="3cm">'
        f'<draw:image xlink:href="{server.address}/seal.png"/></draw:frame></text:p></office:text></office:body></office:document>',
        "utf-8",
    )
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [legacy.find_libreoffice(), profile, "--headless", "--convert-to", "doc", "a.fodt"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    content = (tmp_path / "a.doc").read_bytes()
    assert server.address.encode() in content
    server.requests.clear()
    agreement = from_bytes(content, "a.doc")
    assert server.requests == []
    assert (facts_of(agreement), agreement.source.format) == (ANSWERS["qinglan"], "doc")
    assert codes(agreement) == ["picture_unread"]


@pytest.fixture
def hanging_office(tmp_path):
    """Like soffice it leaves the work to a child, which holds a pipe open for as long as it lives."""
    if sys.platform == "win32":
        pytest.skip("needs a POSIX shell")
    office, pipe = tmp_path / "soffice", tmp_path / "alive"
    os.mkfifo(pipe)
    office.write_text(f"#!/bin/sh\n(echo; exec sleep 30) > '{pipe}' &\nwait\n")
    office.chmod(0o755)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as reader:
        yield str(office), reader


def eventually(reader, expected):
    """A line shows that the child has started, and the end of the pipe that it is gone."""
    return any(reader.read(1) == expected or time.sleep(0.02) for _ in range(500))


def test_a_time_out_leaves_nothing_running(monkeypatch, hanging_office):
    office, child = hanging_office
    monkeypatch.setattr(legacy, "find_libreoffice", lambda: office)
    monkeypatch.setattr(legacy, "SETTINGS", replace(legacy.SETTINGS, libreoffice_seconds=1))
    assert "in 1 seconds" in str(refusal(OLD_FILE, "old.doc"))
    assert eventually(child, b"\n") and eventually(child, b"")


def test_a_worker_that_is_killed_leaves_nothing_running(hanging_office):
    office, child = hanging_office
    script = "import sys; from extractor.read.word import legacy; legacy._run(sys.argv[1:])"
    with subprocess.Popen([sys.executable, "-c", script, office], cwd=ROOT) as worker:
        assert eventually(child, b"\n")
        worker.kill()
    assert eventually(child, b"")
