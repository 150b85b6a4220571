"""Every threshold of the readers, and the limits beyond which a file is refused."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Settings:
    # Limits. A real agreement has about 50 pages, 35,000 characters and seven levels.
    max_file_mb: int = 200
    max_pages: int = 2_000
    max_unpacked_mb: int = 300
    max_xml_mb: int = 60
    max_characters: int = 3_000_000
    max_line_length: int = 200_000
    max_nesting: int = 32
    libreoffice_seconds: int = 120

    # Shares of the page's height.
    margin_zone: float = 0.14
    # Shares of the font size.
    same_line: float = 0.5
    overprint: float = 0.3
    least_space: float = 0.1
    word_gap: float = 0.3
    cell_gap: float = 1.8
    indent: float = 0.9
    # Shares of the text's width that a line reaches.
    full_line: float = 0.92
    long_line: float = 0.72

    slant_degrees: float = 8
    faint_luminance: float = 0.55
    # Share of the pages on which a line must recur to be a header or a watermark.
    recurrence: float = 0.5
    # Share of a text layer's characters that may be unreadable before it counts as garbage.
    garbage_share: float = 0.25
    # Share of a page that pictures must cover for it to be a scan.
    scan_cover: float = 0.35
    # The same where words are typed in its body.
    typed_scan_cover: float = 0.7
    # Share of a character's shape that must show for it to be seen.
    seen_share: float = 0.35
    ocr_dpi: int = 170
    ocr_longest_side: int = 2_600
    ocr_confidence: float = 0.9


SETTINGS = Settings()
