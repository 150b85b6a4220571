"""The characters that the Symbol and Wingdings fonts show for their codes."""

_PRIVATE_PAGE = 0xF000  # where Windows puts the codes of a symbol font
_CODES = range(0x20, 0x100)


def _from(first: int, characters: str) -> dict[int, str]:
    return dict(enumerate(characters, first))


def _all(character: str, *codes: int) -> dict[int, str]:
    return dict.fromkeys(codes, character)


_FONTS = {
    "symbol": {
        **_from(
            0x20, " !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~"
        ),
        **_from(0xA0, "€ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…"),
        **_from(0xC4, "⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪"),
        **_from(0xF1, "〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"),
    },
    "wingdings": {
        0x20: " ",
        **_all("•", 0x6C, 0x73, 0x74, 0x75, 0x76, 0x77, 0x9E, 0x9F, 0xA0, 0xA7, 0xAB, 0xB2, 0xD8),
        **_all("□", 0x6F, 0x70, 0x71, 0x72, 0xA8),
        **_all("○", 0x6D, 0xA1, 0xA2, 0xA3),
        **_all("◉", 0xA4, 0xA5),
        **_all("☒", 0x78, 0xFD),
        **_all("→", 0xE0, 0xE8, 0xF0),
        **_from(0x81, "①②③④⑤⑥⑦⑧⑨⑩"),
        **_from(0x8C, "①②③④⑤⑥⑦⑧⑨⑩"),
        **{0x6E: "■", 0xFB: "✗", 0xFC: "✓", 0xFE: "☑"},
    },
    "wingdings2": {
        0x20: " ",
        **_all("□", 0x2A, 0x30, 0x35, 0xA3, 0xA4, 0xA5),
        **_all("☒", 0x51, 0x53, 0x54),
        **_from(0x6A, "①②③④⑤⑥⑦⑧⑨⑩"),
        **_from(0x75, "①②③④⑤⑥⑦⑧⑨⑩"),
        **{0x4F: "✗", 0x50: "✓", 0x52: "☑", 0x97: "•", 0x98: "●", 0x99: "○", 0xA2: "■"},
    },
}
_OTHER_SYMBOL_FONTS = ("wingdings3", "webdings")


def _key(font_name: str) -> str:
    """ABCDEF+Wingdings2-Regular and SymbolMT are how PDFs name them."""
    name = font_name.rpartition("+")[2].lower().replace(" ", "")
    return name.partition("-")[0].partition(",")[0].removesuffix("mt")


def is_symbol_font(font_name: str) -> bool:
    return _key(font_name) in (*_FONTS, *_OTHER_SYMBOL_FONTS)


def is_symbol_code(font_name: str, code: int) -> bool:
    """Whether the code stands for another character than its own. Chinese text never does."""
    return code - _PRIVATE_PAGE in _CODES or (code in _CODES and is_symbol_font(font_name))


def symbol(font_name: str, code: int) -> str | None:
    """None where the font or the sign is not known."""
    return _FONTS.get(_key(font_name), {}).get(code - _PRIVATE_PAGE if code >= _PRIVATE_PAGE else code)
