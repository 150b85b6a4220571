"""The command line. It parses arguments and calls the library, importing it late so that --help is quick."""

import difflib
import gc
import io
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer
from typer.core import TyperCommand, TyperGroup

from extractor.book.suffixes import SINGLE_FILE_SUFFIXES
from extractor.commands import book
from extractor.language.patterns import keep_compiled
from extractor.lean_imports import lighten_spacy
from extractor.model.base import Lang, Modality, Role, Topic
from extractor.model.errors import UNREADABLE, TuoguanError
from extractor.version import __version__

if TYPE_CHECKING:
    from extractor.report.streams import Streams

DEFAULT_OUTPUT = Path("outputs")
_KNOWN_SUFFIXES = (
    ".json",
    ".html",
    ".htm",
    ".docx",
    ".doc",
    ".xlsx",
    ".xls",
    ".csv",
    ".pdf",
    ".txt",
    ".md",
    ".graphml",
)


class _OwnHelp:
    """The words are in commands/help.toml."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        from extractor.commands.help import help_text

        formatter.write(help_text(self, ctx, formatter.width))


class _Group(_OwnHelp, TyperGroup): ...


class _Command(_OwnHelp, TyperCommand): ...


app = typer.Typer(
    cls=_Group,
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

File = Annotated[Path, typer.Argument(readable=False)]
Paths = Annotated[list[Path], typer.Argument(readable=False)]
Output = Annotated[Path | None, typer.Option("--output", "-o")]
AsJson = Annotated[bool, typer.Option("--json")]
Language = Annotated[Lang, typer.Option(envvar="TUOGUAN_LANG")]
Password = Annotated[str | None, typer.Option(envvar="TUOGUAN_PASSWORD")]
Jobs = Annotated[int | None, typer.Option("--jobs", "-j", min=1)]
Full = Annotated[bool, typer.Option("--full")]
Force = Annotated[bool, typer.Option("--force")]
Timeout = Annotated[int, typer.Option(min=1)]


@app.callback(invoke_without_command=True)
def _options(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version")] = False,
    lang: Annotated[Lang | None, typer.Option()] = None,
) -> None:
    if version:
        typer.echo(f"tuoguan {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        context.fail("Missing command.")
    if lang:
        os.environ["TUOGUAN_LANG"] = lang


@contextmanager
def _running(lang: Lang, inputs: Sequence[Path] = (), output: Path | None = None) -> Iterator["Streams"]:
    from extractor.commands.common import refuse_overwrite
    from extractor.report.streams import Streams

    streams = Streams(lang)
    try:
        refuse_overwrite(inputs, output)
        yield streams
    except TuoguanError as error:
        streams.error(error)
        raise typer.Exit(UNREADABLE) from None
    except (typer.Exit, BrokenPipeError):
        raise
    except Exception as error:  # a traceback would tell a reviewer nothing
        streams.error(TuoguanError("crashed", ", ".join(map(str, inputs)), f"{type(error).__name__}: {error}"))
        raise typer.Exit(UNREADABLE) from None


def _destination(output: Path | None, as_json: bool, suffixes: Sequence[str]) -> Path | None:
    """None means JSON on standard output."""
    if as_json and output:
        raise typer.BadParameter("--json writes no file; leave out -o. --json 不写文件，请去掉 -o。")
    if output and output.suffix.lower() in _KNOWN_SUFFIXES and output.suffix.lower() not in suffixes:
        raise typer.BadParameter(f"-o takes 此处可用: {', '.join(['a folder 文件夹', *suffixes])}")
    return None if as_json else output or DEFAULT_OUTPUT


def _run_book(request: book.Request, as_json: bool) -> None:
    formats = () if request.whole_book or len(request.paths) > 1 else SINGLE_FILE_SUFFIXES[request.command]
    request = replace(request, output=_destination(request.output, as_json, formats))
    analyst = book.start_analyst(request)
    with _running(request.lang, request.paths, request.output) as streams:
        raise typer.Exit(book.run_book(request, analyst, streams))


@app.command(cls=_Command)
def extract(
    paths: Paths,
    output: Output = None,
    as_json: AsJson = False,
    lang: Language = "zh",
    password: Password = None,
    jobs: Jobs = None,
    force: Force = False,
    timeout: Timeout = 300,
) -> None:
    _run_book(book.Request("extract", paths, output, lang, password, jobs, timeout, force), as_json)


@app.command(cls=_Command)
def tree(
    file: File,
    depth: Annotated[int | None, typer.Option(min=1)] = None,
    as_json: AsJson = False,
    lang: Language = "zh",
    password: Password = None,
) -> None:
    from extractor.commands import tree as command

    with _running(lang, [file]) as streams:
        command.tree(file, depth, as_json, password, streams)


@app.command(cls=_Command)
def graph(
    file: File,
    party: Annotated[Role | None, typer.Option()] = None,
    modality: Annotated[Modality | None, typer.Option()] = None,
    topic: Annotated[Topic | None, typer.Option()] = None,
    timed: Annotated[bool, typer.Option("--timed")] = False,
    chain: Annotated[str | None, typer.Option()] = None,
    full: Full = False,
    output: Annotated[Path | None, typer.Option("--output", "-o")] = None,
    as_json: AsJson = False,
    lang: Language = "zh",
    password: Password = None,
) -> None:
    from extractor.commands import graph as command
    from extractor.model.duty_names import DUTIES
    from extractor.obligations.agenda import Question

    _destination(output, as_json, [".graphml"])
    if chain and chain not in DUTIES and not re.fullmatch(r"o\d+", chain):
        near = ", ".join(difflib.get_close_matches(chain, DUTIES, cutoff=0.4) or ["review_nav"])
        raise typer.BadParameter(f"--chain takes an id or a duty's code 请给出编号或义务代码: o12, {near}")
    with _running(lang, [file], output) as streams:
        command.graph(file, Question(party, modality, topic, timed, chain), full, output, as_json, password, streams)


@app.command(cls=_Command)
def compare(
    files: Annotated[list[Path], typer.Argument(readable=False)],
    peers: Annotated[Path | None, typer.Option()] = None,
    output: Output = None,
    tracked: Annotated[bool, typer.Option("--tracked")] = False,
    table: Annotated[bool, typer.Option("--table")] = False,
    full: Full = False,
    relation: Annotated[Literal["versions", "funds"] | None, typer.Option()] = None,
    as_json: AsJson = False,
    lang: Language = "zh",
    password: Password = None,
) -> None:
    from extractor.commands import compare as command
    from extractor.commands.peers import compare_peers

    if (len(files) != 1) if peers else (len(files) < 2):
        raise typer.BadParameter(
            "Give two or more files, or one with --peers. 请给出至少两份文件，或一份文件加 --peers。"
        )
    if (tracked or table) and not (output and output.suffix.lower() == ".docx"):
        raise typer.BadParameter("--tracked and --table need -o NAME.docx. 请同时用 -o 指定一个 .docx 文件。")
    if tracked and (table or len(files) != 2):
        raise typer.BadParameter(
            "--tracked takes two files, and no --table. 修订稿需要两份文件，且不能与 --table 连用。"
        )
    output = _destination(output, as_json, [".html", ".json"] + ([] if peers else [".docx", ".xlsx"]))
    with _running(lang, files, output) as streams:
        if peers is None:
            command.compare(
                files, output, password, lang, streams, tracked=tracked, table=table, full=full, relation=relation
            )
        elif not compare_peers(files[0], peers, output, password, lang, streams):
            raise typer.Exit(UNREADABLE)


@app.command(cls=_Command)
def check(
    paths: Paths,
    as_of: Annotated[datetime | None, typer.Option(formats=["%Y-%m-%d"])] = None,
    rules: Annotated[Path | None, typer.Option(readable=False)] = None,
    output: Output = None,
    as_json: AsJson = False,
    lang: Language = "zh",
    password: Password = None,
    jobs: Jobs = None,
    force: Force = False,
    timeout: Timeout = 300,
) -> None:
    day = as_of.date() if as_of else None
    _run_book(book.Request("check", paths, output, lang, password, jobs, timeout, force, day, rules), as_json)


@app.command(cls=_Command)
def reconcile(
    paths: Paths,
    output: Output = None,
    full: Full = False,
    as_json: AsJson = False,
    lang: Language = "zh",
    password: Password = None,
) -> None:
    from extractor.commands import reconcile as command

    output = _destination(output, as_json, [".html", ".json", ".xlsx"])
    with _running(lang, paths, output) as streams:
        raise typer.Exit(command.reconcile(paths, output, password, lang, streams, full=full))


@app.command(cls=_Command)
def explain(sentence: Annotated[str, typer.Argument()], lang: Language = "zh") -> None:
    from extractor.commands import explain as command

    if not sentence.strip():
        raise typer.BadParameter("Give a sentence. 请给出一句话。")
    with _running(lang) as streams:
        command.explain(sentence, streams)


@app.command(cls=_Command)
def schema(
    of: Annotated[Literal["extract", "compare", "check", "peers", "reconcile"], typer.Argument()] = "extract",
    as_json: Annotated[bool, typer.Option("--json", hidden=True)] = False,
) -> None:
    from extractor.commands import schema as command

    with _running("zh") as streams:
        streams.json(command.schema(of))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a GBK console lacks some characters
    # numpy, which spaCy imports, would start a thread for each core and use none.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would search every installed package for plugins, and show them each record that we make.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    lighten_spacy()
    gc.set_threshold(500_000)  # more objects than one agreement and the imports make; few are cycles
    gc.enable()
    try:
        app(prog_name="tuoguan")
    finally:
        keep_compiled()
        gc.freeze()  # spares the collection at exit
