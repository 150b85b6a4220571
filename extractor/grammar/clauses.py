"""A sentence cut into clauses, and in each its subject, modal and verb."""

from collections.abc import Iterator
from dataclasses import replace

from extractor.grammar.classes import CODES
from extractor.grammar.modals import OPENING, main_modal
from extractor.grammar.phrases import unite
from extractor.grammar.rules import Match, RuleSet, codes, letters, rule, rule_of, shape
from extractor.grammar.structure import Clause, Sentence, Word
from extractor.grammar.verbs import find_verb

_STRETCH = shape("[^END]+")
_HEADED = "(?: MODALS | BY PARTY )"
_OPEN_ENDED = "(?! .* [DE WHEN] COMMA )"  # not inside a condition
# Each rule tests its first word before it looks back, which is the slow part.
_SECOND_CLAUSE = RuleSet(
    rule("after_otherwise", "ELSE \\K (?= [^END] )", yes="管理人应补足，否则由管理人承担损失。", no="管理人应补足。"),
    rule(
        "at_then", "(?= THEN ) (?<= [IF DE] .* ) THEN | (?= LINK ) (?<= IF .* ) LINK (?= ADVERBS* [MODALS BY] )",
        yes="如印鉴不符则托管人应退单。|只要印鉴相符托管人即可付款。", no="托管人则应退单。",
    ),
    rule(
        "at_second_head",
        f"(?= PAUSE? [AND BUT] ) (?<= (?: {_HEADED} | {OPENING} (?: PARTY .* )? ACTS ) .* )"
        f" (?<! BE MODALS .* ) PAUSE? [AND BUT] AND? {_OPEN_ENDED}"
        f" (?= PARTY? ADVERBS* {_HEADED} (?! VERBS? DE | (?<= WEAK_MODAL ) .* DE ) (?! [^MODALS]* DE NAMES+ MODALS )"
        f" | VIA PARTY .* AFTER )"
        f" | (?<= BY PARTY DOINGS+ ) PAUSE (?= BY? PARTY DOINGS )",
        yes="托管人可以拒付但应说明理由。|托管人不承担责任而由管理人承担责任。|报表由管理人编制、托管人复核。",
        no="托管人应核对并盖章。",
    ),
    rule(
        "at_liability",
        f"(?= AND ) (?<= {_HEADED} .+ ) AND {_OPEN_ENDED}"
        " (?= ADVERBS* (?: [TO ABOUT] (?: [^DE]{1,3} DE )? [PARTY FUND] ADVERBS* LIGHT? )?"
        " [BEAR COMPENSATE] [^DUTY]* END )",
        yes="托管人应更正并赔偿损失。|托管人应更正并向受损的持有人赔付。",
        no="托管人应更正并承担保密义务。|托管人应更正并向管理人要求赔偿。",
    ),
    rule(
        "at_notice",
        f"(?= PAUSE? AND ) (?<= {_HEADED} .+ ) PAUSE? AND AND? (?<! [PURPOSE MAKE] PARTY .* ) {_OPEN_ENDED}"
        " (?= ADVERBS* (?: [TELL DEMAND] PARTY | TO PARTY TELL ) | [LATEST PROMPT] | [AT AHEAD] [^ACTS]* FIGURED )",
        yes="托管人有权退单并及时通知管理人。|管理人可换人并于2日内公告。", no="托管人有权退单并留存副本。",
    ),
    starts="ELSE THEN LINK PAUSE AND BUT",
)  # fmt: skip
_MAY_SPLIT = letters("AND BUT THEN ELSE BY LINK")


_BODY = shape(
    "(?: CONNECTIVES | ADVERB (?! CLOSERS | NOUNS | TELL MODAL | ACTS DE (?! END ) ) )* (?: IF (?! VERBS ) )?"
)
_VERB_DE = "(?: FOR FUND )? MODAL? ADVERB* NOUN? [DOINGS CONSENT CAUSE]+ PARTY? DE"
_AGENT = shape(
    f"BY (?: (?: PARTY {_VERB_DE} | [^PARTY END]{{1,16}}? DE ) [NOUN FIGURE]{{0,3}} (?<who> PARTY )"
    f" | (?<who> PARTY ) (?! DE | OUTSIDE | NOUN? OTHER? HEAD (?: (?<= PARTY . ) | {_VERB_DE} ) | {_VERB_DE}"
    " | .* BE END ) (?: OR (?: BY | (?= .* FIGURE ) ) [^END]{1,16}? DE (?<also> PARTY ) )?"
    " | [NOUNS NOMINAL VERB]{1,3} (?<who> PARTY ) (?= ABOUT | ADVERBS* DO END )"
    " | (?<who> PREFIX? NOT_YET? [NOUNS DOINGS]{1,4}? PARTY? ) (?= ADVERBS* [BEAR IN_CHARGE] ) ) (?! DE )"
    " | BY PREFIX (?= ADVERBS* [BEAR IN_CHARGE COMPENSATE MODAL] [^DE]* (?: END | DE [BLAME LOSS] END ) )"
    " | (?<= MODALS ADVERBS* ) VIA (?<who> PARTY ) (?= ADVERBS* DO (?! DE | .* [AFTER CONSENT] ) )"
    " | ^ VIA (?<who> PARTY ) (?= ADVERBS* DO TO (?! .* AFTER ) )"  # 经登记机构转付给销售机构
)
_OR_ITS_DELEGATE = shape("BY (?<who> PARTY ) (?= DO DE )")
_BEFORE_AGENT = shape("[ADVERBS NOT]* (?: AT [^END]* [WITHIN CLOSERS] [ADVERBS NOT]* )?")
_NAMED = shape("(?r) (?<! [PREPOSITIONS OR PAUSE TELL DEMAND SEND] | ^ DO ) (?<who> PARTY ) [ADVERBS BA AND]*")
_OPENS = shape(
    "(?: [TIMES AT]+ | BECAUSE | [FUND NOUN]? [NOMINAL PERIOD]+ WITHIN | [FUND NOUN]? TERM WITHIN? )?"
    " (?<who> PARTY )"
    " (?! OUTSIDE | (?<= AT . ) [^CLOSERS SINCE DAY]* END )"
    " | (?: FUND | FOR FUND [^PARTY END]{1,5} ) DE (?<who> PARTY ) (?! DE )"
    " | [NOUNS NOMINAL]{1,3} DE? (?<who> PARTY ) (?= ABOUT )"
)
_AFTER_CIRCUMSTANCE = shape("ADVERB* (?<who> PARTY ) (?! DE )")
_IS_TIME_LIMIT = "[DE AT_LEAST]* [FIGURED DAY]"
# The closer of 收到后2日内 or 15:00前 belongs to a time limit, and that of 的 only stands before the head.
_CIRCUMSTANCE = shape(
    f"(?r) (?<! [TIMES PERIOD] | RECURRING [^END]{{1,3}} | {OPENING} PARTY? ABOUT [^LIGHT ACTS]* )"
    f" CLOSERS (?! (?<! UNDER ) {_IS_TIME_LIMIT} | DE | SUO | [CAUSE HAPPEN ACTS] DE )"
)
_SUPPOSED = shape(
    "NOT_YET VIA [^DE]* [DOINGS CONSENT] DE (?= NAMES* NOUNS ADVERBS* $ )"  # 未经复核的数据 is a case and a thing
    " | (?: IF | NOT_YET VIA | EXCEPT ) .+ | (?: .{3,} | [VERBS HARM] . | . VERBS ) (?<! ABOUT .* ) DE (?= ADVERBS* $ )"
)
_CONSENTED = shape("(?r) VIA [^END]* [CONSENT HAPPEN] ADVERBS*")  # 经双方同意, 经协商一致
_ASIDE_TO_ACT = shape("[ADVERBS BA NOT]* (?: PER [^ABOUT BA AT]* )?")
_AFTER_IF = shape("(?r) IF PARTY?")
_THING_THEN_TIME = shape("[NAMES DE]* NOUNS (?= [AT VIA] )")
_OBJECT_FIRST = shape("ABOUT | .* (?: DE NAMES+ | LOSS ) $")
_PERSONS = ("人", "方", "员", "机构", "公司", "银行", "师", "交易所", "董事会")
_WHICHEVER = ("一方", "当事人", "一方当事人", "当事人一方")
_DESCRIBES_PARTY = shape("[^IF CAUSE NEGATIONS HAPPEN PERCEIVE LOSS]* DE")  # 管理人所选择的期货公司
_ONLY_A_SUBJECT = shape("(?! [AND TELL SEND DEMAND STIPULATE] ) [^PARTY TO]+ DE PARTY COMMA")  # 先行赔付的一方，…
_TAKEN_FOR_A_NOUN = shape("AND ADVERBS* \\K NOUN (?! DE )")  # the dictionary's 健全 in 并健全制度
_DOES = shape("PARTY (?! DE )")


def read_clauses(sentence: Sentence) -> list[Clause]:
    units, whole, said = sentence.units, sentence.shape, sentence.said
    stretches = [found.span() for found in _STRETCH.finditer(whole)]
    clauses = []
    for first, last in stretches:
        mark = CODES["STOP" if last == stretches[-1][1] else "COMMA"]
        for start, end, cut_by in _pieces(whole[first:last] + mark):
            words = units[first + start : first + end]
            following = units[first + end].start if first + end < len(units) else sentence.end
            text = said(words[0].start, following)  # with any bracket or quotation mark that ends it
            own = whole[first + start : first + end] + (mark if first + end == last else CODES["COMMA"])
            clause = Clause(words[0].start, following, text, words, own, said(following, following + 1))
            if cut_by:
                clause.rules.append(cut_by)
            if "“" in sentence.text and said(clause.start - 1, clause.start) == "“":
                clause.start, clause.text = clause.start - 1, f"“{text}"
            _parse(clause)
            clauses.append(clause)
    return clauses


def _pieces(stretch: str) -> Iterator[tuple[int, int, str]]:
    """The clauses between two commas, each with the rule that cut it off."""
    start, name = 0, ""
    if not _MAY_SPLIT.isdisjoint(stretch):
        for found in _SECOND_CLAUSE.pattern.finditer(stretch):
            if found.start() > start:
                yield start, found.start(), name
                start, name = found.start() + (stretch[found.start()] == CODES["PAUSE"]), rule_of(found).name
    if start < len(stretch) - 1:
        yield start, len(stretch) - 1, name


def _parse(clause: Clause) -> None:
    words, own = clause.words, clause.shape
    clause.body = _BODY.match(own).end()  # type: ignore[union-attr]  # it matches nothing too
    modal = main_modal(clause)
    if not _read_agent(clause, modal):
        if modal is None:
            _read_plain(clause)
        else:
            clause.modal, clause.predicate = words[modal], modal + 1
            _read_subject(clause, modal)
    clause.verb = find_verb(own, clause.predicate)
    if clause.verb is None and clause.goes_on_with_a_verb and (found := _TAKEN_FOR_A_NOUN.match(own)):
        clause.verb = found.start()


def _read_agent(clause: Clause, modal: int | None) -> bool:
    """The X of 由X负责, unless the phrase only describes a noun or reports what a contract says."""
    own = clause.shape
    for found in _agents(clause) if clause.holds("BY VIA") else ():
        pivot = found.start()
        if modal is not None and modal < pivot:
            waived = clause.words[modal].rule == "need_not" and own[pivot] == CODES["VIA"]
            to_the_regulator = own[pivot] == CODES["VIA"] and clause.words[pivot + 1].roles == ("regulator",)
            if waived or to_the_regulator or not _BEFORE_AGENT.fullmatch(own, modal + 1, pivot):
                return False
            pivot = modal
        elif _is_subordinate(clause, pivot, found.end(), modal):
            continue
        clause.subject, clause.agent, clause.predicate = _who(clause, *found.span("who")), True, found.end()
        if clause.subject and found.groupdict().get("also"):  # 由托管人或持有10%份额的持有人提名
            roles = unite(clause.subject.roles, clause.words[found.start("also")].roles)
            clause.subject = replace(clause.subject, roles=roles)
        _describe_subject(clause, found.start() + 1, found.start("who"))
        clause.modal = None if modal is None else clause.words[modal]
        if modal is not None and modal >= found.end() and _BEFORE_AGENT.fullmatch(own, found.end(), modal):
            clause.predicate = found.end() if clause.words[modal].sense.endswith("+") else modal + 1
        _read_front(clause, clause.body, pivot)
        return True
    return False


def _agents(clause: Clause) -> Iterator[Match]:
    yield from _AGENT.finditer(clause.shape)
    if found := _OR_ITS_DELEGATE.search(clause.shape):
        party = clause.words[found.start("who")]
        if len(party.roles) == 1 and "或" in party.text:  # 由管理人或管理人委托的机构办理
            yield found


def _who(clause: Clause, first: int, last: int) -> Word | None:
    """Nobody for 由其承担, which looks back to the subject."""
    if first < 0:
        return None
    if clause.has(last - 1, "PARTY"):
        return clause.words[last - 1]
    return _unnamed(clause, first, last + (clause.words[last].text == "方"))


def _describe_subject(clause: Clause, first: int, at: int) -> None:
    """一方 alone says nothing of who is meant; 有过错的一方 does."""
    if (
        first < at
        and clause.has(at - 1, "DE")
        and clause.words[at].text in _WHICHEVER
        and CODES["ABOUT"] not in clause.shape[first:at]
    ):
        clause.subject = _unnamed(clause, first, at + 1)


def _unnamed(clause: Clause, first: int, last: int) -> Word:
    start, end = clause.words[first].start, clause.words[last - 1].end
    return Word(start, end, clause.said(first, last), "PARTY", sense="unnamed")


_AGENT_IN_CONDITION = shape(
    f"(?: .* [DE CLOSERS] COMMA | (?<= {OPENING} [IF EXCEPT] [^CAUSE]* ) .* COMMA | (?<= VIA .* AND ) .* AFTER"
    f" | (?<= BE .* ) (?<! [LOSS BLAME COST DE] MODAL? ) )"
)
_REPORTED = shape(
    f"(?<= [STIPULATE CONSENT BE ABOUT DEMAND] ) (?<! [DE PER NOUN] . ) | (?<= TO PARTY SEND | ^ KEEP ) .* DE"
    f" | (?<= {OPENING} PARTY PER? [^DE]* ACTS )"
)


def _is_subordinate(clause: Clause, start: int, end: int, modal: int | None) -> bool:
    own = clause.shape
    if start and clause.has(start - 1, "MODALS"):
        return True  # the modal was found to describe a noun, and so does its agent
    if start and clause.words[start - 1].text in ("已", "已经"):
        return True  # what has been done is not owed
    if modal is not None and clause.words[modal].rule != "duty_to" and not _BEFORE_AGENT.fullmatch(own, end, modal):
        return True  # 由管理人签署之合同应…
    return bool(_AGENT_IN_CONDITION.match(own, start) or _REPORTED.match(own, start))


def _read_subject(clause: Clause, modal: int) -> None:
    own, words = clause.shape, clause.words
    opens = modal == clause.body and words[modal].rule in ("cannot", "need_not", "need")
    if (opens or words[modal].rule == "grant") and _DOES.match(own, modal + 1):
        clause.subject = words[modal + 1]  # 禁止托管人挪用, 无须管理人出具指令
        clause.predicate += not words[modal].sense.endswith("+")
    elif (named := _NAMED.match(own, 0, modal)) and named.start() >= clause.body and not _is_answered_to(clause):
        clause.subject = words[named.start()]
        _read_front(clause, clause.body, named.start())
        if clause.fronted and not _OBJECT_FIRST.match(own, *clause.fronted):
            clause.fronted = None  # the words only describe the party
        if clause.subject.text in _WHICHEVER and not clause.fronted:
            _describe_subject(clause, clause.body, named.start())
        elif clause.circumstance and _DESCRIBES_PARTY.fullmatch(own, *clause.circumstance):
            clause.circumstance = None
    else:
        _read_front(clause, _opening_subject(clause, modal), modal)
        _find_person(clause)


def _is_answered_to(clause: Clause) -> bool:
    """The party of 对有关的当事人负责 is no subject."""
    return clause.modal is clause.words[-1] and clause.words[-1].text == "负责" and clause.holds("ABOUT")


def _find_person(clause: Clause) -> None:
    """A subject that the lexicon lacks, known by its last word: 变更方, 其债权人."""
    if clause.subject or not clause.fronted or clause.shape[clause.fronted[0]] in codes("PREPOSITIONS"):
        return
    first, last = clause.fronted
    while last > first + 1 and clause.has(last - 1, "ADVERB THEN"):
        if clause.words[last - 1].text == "方" and clause.has(last - 2, "VERBS"):
            break  # 变更方可 names a side, and 余额方可 says "only then"
        last -= 1
    if clause.said(first, last).endswith(_PERSONS):
        clause.subject, clause.fronted = _unnamed(clause, first, last), None


def _read_plain(clause: Clause) -> None:
    own = clause.shape
    if clause.words[-1].text in _WHICHEVER and _ONLY_A_SUBJECT.match(own):
        clause.subject, clause.predicate = _unnamed(clause, clause.body, len(clause.words)), len(clause.words)
        return
    start = clause.predicate = _opening_subject(clause, len(clause.words))
    closer = _CIRCUMSTANCE.search(own, start, len(own) - 2) if clause.holds("CLOSERS") else None
    if closer and own[-2] not in _CLOSING and (later := find_verb(own, closer.end())) is not None:
        verb = find_verb(own, start)
        if clause.has(start, "PERCEIVE") and clause.has(later, "HAVE HAPPEN"):
            return  # 发现管理人在开户时有违规行为
        if verb is not None and verb < closer.start() and own[verb] in _LEADS_ON and own[start] != CODES["VIA"]:
            return  # 保证在收到后核对
        if clause.has(start, "BA ABOUT DO PUBLISH") and not clause.holds("IF PERCEIVE HAPPEN HOLD"):
            return  # in 对结果复核后发送 both steps are owed
        _read_front(clause, start, closer.end())
        if clause.circumstance and clause.circumstance[0] < start - 1:
            clause.subject = None  # that of 待管理人更正后
        clause.predicate = closer.end()
        if named := _AFTER_CIRCUMSTANCE.match(own, closer.end()):
            clause.subject, clause.predicate = clause.words[named.start("who")], named.end()


_CLOSING = codes("CLOSERS DE")
_LEADS_ON = codes("ENSURE DEMAND BE LIGHT STIPULATE")


def _opening_subject(clause: Clause, limit: int) -> int:
    """Notes the party that opens the clause, and gives the index of the word after it."""
    found = _OPENS.match(clause.shape, clause.body)
    if not found or found.end() > limit:
        return clause.body
    party = clause.words[found.start("who")]
    if party.roles == ("holders",) and clause.shape[found.end()] in codes("DE NOUN HEAD"):
        return clause.body  # 持有人大会的决议 is not the holders' doing
    clause.subject = party
    is_dated = clause.has(clause.body, "TIMES AT BECAUSE") or CODES["TERM"] in found[0]
    return clause.body if is_dated else found.end()


def _read_front(clause: Clause, start: int, end: int) -> None:
    """Parts what stands before the head into a circumstance and words of the act."""
    own = clause.shape
    if start < end and (supposed := _AFTER_IF.match(own, 0, start)):
        start = supposed.start()
    if start >= end:
        return
    if closer := _CIRCUMSTANCE.search(own, start, min(end + 3, len(own))):
        closer = closer if closer.end() <= end else _CIRCUMSTANCE.search(own, start, end)
    if closer and closer.start() == start == clause.body:
        start += 1  # a bare 之后 only puts the acts in order
    elif found := closer or _SUPPOSED.match(own, start, end):
        thing = _THING_THEN_TIME.match(own, start, found.end()) if closer else None
        clause.circumstance = thing.end() if thing else start, found.end()
        start = start if thing else found.end()
        if not clause.agent and (named := _AFTER_CIRCUMSTANCE.match(own, start, min(end, start + 1))):
            clause.subject, start = clause.words[named.start("who")], named.end()
    elif (consented := _CONSENTED.match(own, start, end)) and not clause.agent:
        clause.circumstance = consented.span()
        end = end if consented.start() > start else start
    if not _ASIDE_TO_ACT.fullmatch(own, start, end):
        clause.fronted = start, end
