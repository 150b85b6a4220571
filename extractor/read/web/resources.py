"""The style sheets and pictures that were saved with a page: inside it, in its archive, or in the folder beside it."""

import base64
import binascii
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes, urljoin

from extractor.read.settings import SETTINGS

_SUFFIXES = (".css", ".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp", ".tif", ".tiff")


@dataclass(frozen=True, slots=True)
class Resources:
    page: Path | None  # None for an archive, which holds all that it has
    address: str = ""
    archived: dict[str, bytes] = field(default_factory=dict)

    def take(self, link: str) -> bytes | None:
        """An archived frame, once only: a frame may hold itself."""
        content = self.get(link) if self.archived else None
        for address in [address for address, part in self.archived.items() if part is content]:
            del self.archived[address]
        return content

    def get(self, link: str) -> bytes | None:
        link = link.strip()
        try:
            if link.lower().startswith("data:"):
                kind, _, payload = link.partition(",")
                content = unquote_to_bytes(payload)
                return base64.b64decode(content) if kind.lower().endswith("base64") else content
            if self.page:
                return _beside(self.page, unquote(link.partition("?")[0]).replace("\\", "/"))
            return self.archived.get(link) or self.archived.get(urljoin(self.address, link))
        except (OSError, ValueError, RuntimeError, binascii.Error):
            return None


def _beside(page: Path, link: str) -> bytes | None:
    """A page may name nothing outside its own folder, and a link to another machine is not even looked up."""
    if link.startswith("/") or ":" in link or ".." in link.split("/") or not link.lower().endswith(_SUFFIXES):
        return None
    file = (page.parent / link).resolve()
    inside = file.is_relative_to(page.parent.resolve()) and file.is_file()
    return file.read_bytes() if inside and file.stat().st_size <= SETTINGS.max_file_mb << 20 else None
