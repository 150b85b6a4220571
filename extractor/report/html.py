"""Rendering of the HTML pages: each is one file that works offline."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket

from extractor import precompiled
from extractor.model import describe, terms
from extractor.model.base import Lang
from extractor.report.lanes import flows
from extractor.version import __version__

_OPTIONS: dict[str, Any] = {"autoescape": True, "trim_blocks": True, "lstrip_blocks": True}


class _KeptTemplates(jinja2.BytecodeCache):
    """A bucket refuses code that was compiled from another source, with other options or by another Python."""

    def get_source_checksum(self, source: str) -> str:
        return super().get_source_checksum(f"{_OPTIONS}{source}")

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            bucket.bytecode_from_string(precompiled.load(self._place(bucket)))

    def dump_bytecode(self, bucket: Bucket) -> None:
        precompiled.save(self._place(bucket), bucket.bytecode_to_string())

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        return name

    def _place(self, bucket: Bucket) -> Path:
        return precompiled.place(f"jinja-{jinja2.__version__}.{bucket.key}")


@cache
def _environment(lang: Lang) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        bytecode_cache=_KeptTemplates(),
        undefined=jinja2.StrictUndefined,
        auto_reload=False,
        **_OPTIONS,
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
