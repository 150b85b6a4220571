"""Old .doc, .wps and .rtf files, converted by LibreOffice where it is installed."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from extractor.model.errors import TuoguanError
from extractor.read.lines import Progress, RawDocument
from extractor.read.settings import SETTINGS
from extractor.read.word.reader import read_word

# LibreOffice reaches every address through a content provider. Its own switch for links does not cover .doc files,
# so the providers go: WebDAV for http and https (3, 4, 12), FTP (6), CMIS (43) and GIO, which takes the rest (999).
_NETWORK_PROVIDERS = ("3", "4", "4a", "12", "12a", "12b", "6", "43", "999")
_PROVIDERS = "/org.openoffice.ucb.Configuration/ContentProviders/Local/SecondaryKeys/Office/ProviderData"
_OFFLINE = f"""<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="{_PROVIDERS}">
{"".join(f'<node oor:name="Provider{name}" oor:op="remove"/>' for name in _NETWORK_PROVIDERS)}
</item>
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="BlockUntrustedRefererLinks" oor:op="fuse"><value>true</value></prop>
<prop oor:name="DisableMacrosExecution" oor:op="fuse"><value>true</value></prop>
</item>
</oor:items>
"""
# Ends its process group when its input closes, which happens also if this process is killed outright.
_WATCHED = 'exec 3<&0; (read -r _ <&3; kill -KILL 0) & "$@" </dev/null'


def find_libreoffice() -> str | None:
    usual = Path(os.environ.get("PROGRAMFILES", ""), "LibreOffice/program/soffice.exe")
    places = ("soffice", "libreoffice", str(usual), "/Applications/LibreOffice.app/Contents/MacOS/soffice")
    return next(filter(None, map(shutil.which, places)), None)


def read_legacy_word(path: Path, content: bytes, progress: Progress | None) -> RawDocument:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise TuoguanError("encrypted_word", path)
    office = find_libreoffice()
    if office is None:
        raise TuoguanError("needs_libreoffice", path)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source = Path(folder, "agreement.doc")
        try:
            source.write_bytes(content)
            profile = _offline_profile(Path(folder, "profile"))
            _run([office, profile, "--headless", "--convert-to", "docx", "--outdir", folder, str(source)])
            converted = source.with_suffix(".docx").read_bytes()
        except subprocess.TimeoutExpired:
            raise TuoguanError("broken.slow", path, str(SETTINGS.libreoffice_seconds)) from None
        except OSError:
            raise TuoguanError("broken", path, "LibreOffice could not convert it") from None
    document = read_word(path, converted, progress)
    document.format = "doc"
    return document


def _offline_profile(folder: Path) -> str:
    """The argument for a profile of its own, which also lets it run beside an open LibreOffice and other workers."""
    (folder / "user").mkdir(parents=True)
    (folder / "user" / "registrymodifications.xcu").write_text(_OFFLINE, "utf-8")
    return f"-env:UserInstallation={folder.as_uri()}"


def _run(command: list[str]) -> None:
    """soffice only starts soffice.bin, so the whole family is stopped, however this ends."""
    windows = sys.platform == "win32"
    with subprocess.Popen(
        command if windows else ["/bin/sh", "-c", _WATCHED, "sh", *command],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as process:
        try:
            process.wait(SETTINGS.libreoffice_seconds)
        finally:
            if process.poll() is None and windows:
                subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
            elif process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
