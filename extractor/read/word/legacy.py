"""Old .doc, .wps and .rtf files, converted by LibreOffice where it is installed."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from extractor.model.errors import TuoguanError
from extractor.read.lines import Progress, RawDocument
from extractor.read.settings import SETTINGS
from extractor.read.word.reader import read_word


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
        source.write_bytes(content)
        # A profile of its own lets it run beside an open LibreOffice and beside other workers.
        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", "docx", "--outdir", folder, str(source)]
        try:
            subprocess.run(command, capture_output=True, timeout=SETTINGS.libreoffice_seconds, check=False)
            converted = source.with_suffix(".docx").read_bytes()
        except (OSError, subprocess.TimeoutExpired):
            raise TuoguanError("broken", path, "LibreOffice could not convert it") from None
    document = read_word(path, converted, progress)
    document.format = "doc"
    return document
