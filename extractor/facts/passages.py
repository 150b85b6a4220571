"""Where a document speaks of a topic: in its chapters, and again in a contract's closing summary."""

from extractor.language.patterns import pattern
from extractor.model.agreement import Section
from extractor.model.base import Topic
from extractor.outline.document import Document, Statement
from extractor.outline.topics import topic_of_fund_title

_SETS_TERMS = pattern("投资(?:比例|限制|监督|范围)|组合限制")
# Headings in the chapter on investment under which figures describe the fund and do not bind it.
_DESCRIBES = pattern(
    "目标$|理念|基准|风险收益|计算|确定方法|组合报告|报告期|业绩|决策|程序|流程|行使|侧袋|标的指数$|比较$|差异$|区别$"
)
_BINDS = pattern("范围|限制|禁止|对象|方向|比例")
_STRATEGY = pattern("策略")
_LONGEST_HEADING = 40


def sections_on(document: Document, topic: Topic) -> list[Section]:
    """The chapters with the topic, then the parts of a closing summary that restate them."""
    restating = [
        part
        for chapter in document.sections
        if chapter.topic == "summary"
        for part in chapter.children
        if topic_of_fund_title(_heading(document, part)) == topic
    ]
    return [*(chapter for chapter in document.sections if chapter.topic == topic), *restating]


def statements_on(document: Document, topic: Topic) -> list[Statement]:
    return [
        s for section in sections_on(document, topic) for s in document.statements_between(section.start, section.end)
    ]


def investment_terms(document: Document) -> list[Statement]:
    """The statements that may set the scope or a limit."""
    supervising = [
        statement
        for chapter in document.sections
        if chapter.topic in ("supervision", "prohibited")
        or (chapter.topic in ("annex", "other") and _SETS_TERMS.search(document.text, chapter.start, chapter.end))
        for statement in document.statements_between(chapter.start, chapter.end)
    ]
    investing = []
    for chapter in sections_on(document, "investment"):
        describing = [part for part in chapter.children if _describes(part.title or "")]
        investing += [
            statement
            for statement in document.statements_between(chapter.start, chapter.end)
            if not any(part.start <= statement.start < part.end for part in describing)
        ]
    return sorted([*supervising, *investing], key=lambda statement: statement.start)


def is_strategy(document: Document, statement: Statement) -> bool:
    """A fund's strategy mixes a few firm terms with aims, examples and definitions."""
    if statement.topic not in ("investment", "summary"):
        return False
    titles = [section.title or "" for section in reversed(document.lineage(statement.section))]
    return any(_STRATEGY.search(title) and not _BINDS.search(title) for title in titles)


def is_restatement(statement: Statement) -> bool:
    return statement.topic == "summary"


def _heading(document: Document, section: Section) -> str:
    """The title, or the first words where the title runs into the text."""
    opening = section.start + len(section.label)
    return section.title or document.text[opening : opening + _LONGEST_HEADING].split("\n")[0].split("，")[0]


def _describes(heading: str) -> bool:
    return bool(_DESCRIBES.search(heading)) and not _BINDS.search(heading)
