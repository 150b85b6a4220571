"""Tables of codes with their Chinese and English names."""

Names = dict[str, tuple[str, str]]


def names(table: str) -> Names:
    rows = (line.split(maxsplit=2) for line in table.strip().splitlines())
    return {code: (chinese, english) for code, chinese, english in rows}
