"""The verb of a predicate, among the many that serve as nouns or stand in a phrase."""

from extractor.grammar.rules import codes, shape

_GOES_ON = "(?! DE | [JOIN PAUSE OR] )"
# Within a phrase a verb can only describe a noun: 按照双方确认的方式, 以电话提醒或传真等方式.
_IN_PHRASE = (
    "(?: [^END ABOUT BA AND ACTS] | ACTS (?= [^END]{0,5}? DE | [OR PAUSE JOIN] | NOUN? [HEAD BASIS MANNER] ) )*?"
)
# Adverbs, and phrases that their own closing word delimits: 在收到通知后, 以传真方式, 按照合同的约定.
_DELIMITED = shape(
    "(?: ADVERBS | NOT | DE? TIMES [WITHIN BEFORE AFTER]? | DE (?<= ADVERBS DE ) | BA (?= [PREPOSITIONS ADVERBS] )"
    " | PERCEIVE [^END AND]*? DAY (?! DE | END ) | [AT FROM VIA] [^END AND]*? [CLOSERS WITHIN SINCE PLACE DAY] (?! DE )"
    f" | PER {_IN_PHRASE} (?: STIPULATE | BASIS | DEMAND (?! PARTY ) ) {_GOES_ON} (?! NOUNS )"
    " | PER [^END AND]* DE (?: NOUNS JOIN )? [BASIS PERIOD MANNER] (?= COMMA )"
    " | CONSENT (?= ADVERBS* [ACTS PER AT MEANS] )"
    f" | MEANS {_IN_PHRASE} MANNER {_GOES_ON}"
    " | [TO JOIN JOINTLY FOR] PARTY (?! DE ) | FOR FUND (?! DE ) )*+"
)
_NO_NOUN_BEFORE = "(?<! [SUO WHETHER AT] | DE [ADVERB NOMINAL]{0,2} (?: DOINGS [JOIN OR PAUSE] )* | DE HOLD )"
_NO_NOUN_AFTER = "(?! DE | (?<! BA .* ) PARTY DE | [SUO STAND] DE | CLOSERS (?! DE ) )"
_LEADING = shape(
    "(?: [ACTS VERB EVENTS STATES] | FUND \\K [NOMINAL TRADE] (?= [^DE]* NOUNS ) (?! .* DE | .* MODALS )"
    " | (?<= PLACE ADVERBS* | AND ) STIPULATE (?! PERIOD | HEAD ) )"
    " (?! PARTY? DE (?<! [DEMAND EXECUTE DO KEEP COMPENSATE BEAR HAPPEN PERCEIVE CONFORM] PARTY DE ) | CLOSERS )"
)
_LIGHT_AFTER_OBJECT = shape("ABOUT [^END AND]+? (?<! DE ) \\K [LIGHT BEAR] (?! DE | [^END AND]* [LIGHT BEAR] )")
_SURE = shape(
    f"{_NO_NOUN_BEFORE} [ACTS BE HAVE HAPPEN PERCEIVE CAUSE COMPARES CONFORM] {_NO_NOUN_AFTER}"
    " (?! [HEAD BASIS MANNER PERIOD] (?<! [LIGHT EXECUTE BE HAVE] . ) )"
    " | (?<= BA .* NOMINAL ) [SEND DO] (?= TO (?! PARTY DE ) )"
)
_LIKELY = shape(
    f"{_NO_NOUN_BEFORE} (?: (?! VERB HEAD END ) [VERB ACTS HOLD UNRELATED] {_NO_NOUN_AFTER}"
    " | (?<= NOUNS ADVERB+ ) NOMINAL (?= [FUND PREFIX NOUN] )"
    " | NOMINAL END (?<! DE [NAMES]* [JOIN OR PAUSE] .. | PER .* BASIS [JOIN OR PAUSE] NOUNS* .. ) )"
    " | (?<= ^ CONNECTIVES* [ADVERB RECURRING PROMPT]+ ) NOUN END"  # the dictionary's nouns in 分别记账, 每月装订成册
)
_NAMES_AN_ACT = shape("[NOMINAL STIPULATE] (?! DE | CLOSERS )")
_RELATIVE_ENDS = shape("[^AND END]*? DE")
_PREPOSITIONS, _LIGHT, _AND = codes("PREPOSITIONS"), codes("LIGHT"), codes("AND")


def find_verb(words: str, start: int) -> int | None:
    """The index of the main verb in a clause's shape, from `start` on."""
    start = after_adverbials(words, start)
    if found := _LEADING.match(words, start) or _LIGHT_AFTER_OBJECT.match(words, start):
        return found.start()
    found = _SURE.search(words, start)
    # After a preposition, a verb with 的 and another verb behind it only describes a noun.
    while found and words[start] in _PREPOSITIONS and words[found.start()] != _LIGHT:
        relative = _RELATIVE_ENDS.match(words, found.end())
        later = relative and _SURE.search(words, relative.end())
        if not later or _AND in words[found.end() : later.start()]:
            break
        found = later
    found = found or _NAMES_AN_ACT.match(words, start) or _LIKELY.search(words, start)
    return found.start() if found else None


def after_adverbials(words: str, start: int) -> int:
    found = _DELIMITED.match(words, start)
    return found.end() if found else start
