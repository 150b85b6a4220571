"""Word's equations as one line of text."""

import re
from collections.abc import Callable

from lxml.etree import _Element

from extractor.read.runs import Run

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_ONE_TERM = re.compile(r"[\w.%]*")


def fraction(above: str, below: str) -> str:
    terms = (term.strip() for term in (above, below))
    return "/".join(term if _ONE_TERM.fullmatch(term) else f"({term})" for term in terms)


def structure(element: _Element, runs_of: Callable[[_Element], list[Run]]) -> list[Run] | None:
    """The runs of a fraction, script, bracket, root or sum; None for any other element."""

    def part(name: str) -> list[Run]:
        return [run for child in element.findall(M + name) for run in runs_of(child)]

    def sign(name: str, usual: str) -> Run:
        found = element.find(f"*/{M}{name}")
        return Run(usual if found is None else found.get(M + "val", ""))

    def words(runs: list[Run]) -> str:
        return "".join(run.text for run in runs if run.look not in ("struck", "hidden"))

    match element.tag.removeprefix(M):
        case "f":
            above, below = part("num"), part("den")
            unseen = [run for run in above + below if run.look in ("struck", "hidden")]
            seen = words(above), words(below)
            return [*unseen, Run(fraction(*seen) if any(seen) else "", "fraction")]
        case "sSup" | "sSub" | "sSubSup":
            return [*part("e"), Run(words(part("sub")), "lowered"), Run(words(part("sup")), "raised")]
        case "d":
            return [sign("begChr", "("), *part("e"), sign("endChr", ")")]
        case "rad":
            return [Run(words(part("deg")), "raised"), Run("sqrt("), *part("e"), Run(")")]
        case "nary":
            return [sign("chr", "∫"), Run(f"({words(part('sub'))}…{words(part('sup'))})"), *part("e")]
    return None
