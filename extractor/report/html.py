"""Rendering of the HTML pages: each is one file that works offline."""

from collections.abc import Iterable
from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from extractor.model import describe, terms
from extractor.model.base import Lang
from extractor.report.lanes import flows
from extractor.version import __version__


@cache
def _environment(lang: Lang) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals |= {
        "lang": lang,
        "version": __version__,
        "terms": terms,
        "describe": describe,
        "flows": flows,
        "t": partial(terms.pick, lang),
        "name": partial(terms.name, lang=lang),
        "word": partial(terms.name, terms.WORDS, lang=lang),
        "cite": partial(describe.cite, lang=lang),
    }
    return environment


def load_templates(names: Iterable[str], lang: Lang) -> None:
    """Compiles them ahead of their use."""
    for name in names:
        _environment(lang).get_template(name)


def render(template: str, lang: Lang, **values: object) -> str:
    compiled = _environment(lang).get_template(template)
    known = {**compiled.globals, **values}
    try:
        return "".join(compiled.root_render_func(compiled.new_context(known, shared=True)))
    finally:
        known.clear()  # macros and their context form a cycle, which would keep the values until the next collection
