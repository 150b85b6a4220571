"""Words into phrases: a party with its partners, a modal with its negation, and what a preposition governs."""

from dataclasses import replace

from extractor.grammar.classes import CODES
from extractor.grammar.rules import RULES, Rule, RuleSet, rule, rule_of, shape
from extractor.grammar.structure import Clause, Phrase, Roles, Sentence, Word
from extractor.language.lexicon import ROLES_OF

_TITLE = "(?: PREFIX (?: OR PREFIX )? )?"  # 新任或临时
_APPOINTED = "(?: [VIA HAPPEN PASSIVE]? PREFIX? SUO? [DOINGS CONSENT] DE )?"  # 及其委托的, 与所聘请的
_PARTNER = f"(?: [JOIN OR PAUSE]{{1,3}} BY? {_APPOINTED} {_TITLE} PARTY | PARTY (?! NOUNS | DE ) )"
_NOT = "(?: NOT [ADVERB LINK HENCE]{0,2} )"
_LACKS = f"(?: {_NOT} [HAVE OWE] | NO ) PREFIX?"
_CLAUSE_ON = "[^END MUST MAY]{1,40}"

# A modal gives its force. "+" keeps its words in the action, and "?" marks one that often states a mere fact.
_PHRASES = RuleSet(
    rule("party", f"{_TITLE} PARTY {_PARTNER}{{0,8}}", yes="原任托管人与其聘请的登记机构应对账。", no="名册应装订。"),
    rule(
        "pair", "(?<= BY ) PAIR | PAIR (?= [ADVERBS MUST MAY NOT]* [DO SEND TELL BEAR COMPENSATE IN_CHARGE ABOUT TO] )",
        yes="二者连带地承担责任。", no="二者不一致的，以正本为准。|二者应保持一致。",
    ),
    rule(
        "falls_to", "BELONG (?= PARTY ADVERBS* [IN_CHARGE BEAR KEEP] (?! DE ) )",
        yes="催收不归托管人负责。|印章归托管人保管。", no="利息归持有人所有。|该款项属于托管人保管的财产。",
    ),
    rule(
        "denied_right", f"{_LACKS} RIGHT", "must_not?",
        yes="托管人不具有权利处分存单。|托管人没有任何权利处分存单。|托管人不再有权扣费。",
        no="所交付的证券没有权属争议。|托管人对该账户没有权益。|所交付的证券无权利瑕疵。",
    ),
    rule(
        "denied_right_to", f"(?: {_NOT} (?= HAVE ) | (?<= PARTY ADVERBS* ) NO ) (?= {_CLAUSE_ON} RIGHT END )",
        "must_not?",
        yes="托管人不享有处分存单的权利。", no="托管人享有查阅底稿的权利。",
    ),
    rule(
        "denied_duty",
        f"{_LACKS} (?: [DUTY BLAME] | (?<! WITHIN . ) (?= {_CLAUSE_ON} [DUTY BLAME] END ) )"
        f" | {_NOT} OWE", "not_liable+",
        yes="托管人没有义务垫款。|管理人不再负有通知义务。|托管人没有垫款的义务。", no="托管人有义务垫款。",
    ),
    rule(
        "right_and_duty", "HAVE RIGHT [JOIN AND PAUSE] ADVERB? HAVE? [DUTY BLAME]", "must",
        yes="托管人有权利并有义务复核。", no="托管人有权复核。",
    ),
    rule(
        "right_without_duty", f"HAVE RIGHT BUT {_LACKS} DUTY", "may+",
        yes="托管人有权但无义务核实。", no="托管人无义务核实。",
    ),
    rule("right", "HAVE RIGHT", "may", yes="托管人有权退单。", no="存单的所有权不变。"),
    rule(
        "right_to", f"[HAVE KEEP] (?= {_CLAUSE_ON} RIGHT END )", "may+?",
        yes="托管人享有查阅底稿的权利。", no="托管人保留全部凭证。",
    ),
    rule("duty", "[HAVE OWE] [DUTY BLAME] (?! END )", "must", yes="管理人有责任更新名单。", no="管理人有异议。"),
    rule(
        "duty_to", f"OWE | HAVE (?= {_CLAUSE_ON} DUTY END ) | IN_CHARGE", "must+",
        yes="双方负有保密义务。|托管人有保密的义务。|托管人负责对账。", no="托管人的负责人已变更。",
    ),
    rule(
        "no_liability",
        f"(?: (?: {_NOT} [MUST NEED]? | NO [MUST NEED] | MAY {_NOT} ) ADVERB? LIGHT? (?: BEAR | IN_CHARGE"
        f" | COMPENSATE )"
        f" | {_NOT} MUST? (?= [ABOUT FOR BECAUSE TO] [^END]{{1,60}} (?: BEAR | IN_CHARGE | COMPENSATE ) (?! DE ) )"
        f" | {_NOT} MUST? PASSIVE DEMAND )",
        "not_liable+",
        yes="托管人概不负责。|托管人不应承担责任。|托管人不对间接损失承担责任。", no="托管人不得承担亏损。",
    ),
    rule(
        "no_guarantee", f"(?: {_NOT} CAN? | NOT_YET (?<= [BUT PARTY] NOT_YET ) ) (?: [VERB LIGHT] PREFIX? )? ENSURE"
        f" | {_NOT} (?= (?: [ABOUT FOR] {_CLAUSE_ON} )? LIGHT [^END LIGHT]{{0,8}} ENSURE END )",
        "not_liable+", yes="托管人不保证当天到账。|托管人尽力执行，但不能保证到账。|托管人不对收益作任何担保。",
        no="托管人保证不挪用存款。",
    ),
    rule(
        "need_not", f"{_NOT} NEED | NO [NEED MUST]", "may+",
        yes="管理人无需出具收据。|管理人不必出具收据。", no="管理人需出具收据。",
    ),
    rule(
        "ban", f"{_NOT} [MUST MAY GET ALLOW]", "must_not",
        yes="托管人不得挪用存款。|托管人不可以挪用存款。", no="不可抗力是指战争。",
    ),
    rule(
        "cannot", f"{_NOT} CAN | PASSIVE? FORBID", "must_not?",
        yes="管理人不能要求提取纸面股票。|严禁托管人挪用存款。", no="托管人能够查询。",
    ),
    rule(
        "grant", "(?<= PARTY ADVERB? ) [CONSENT AUTHORISE ALLOW] (?: [AND JOIN] AUTHORISE )? (?= PARTY [^DE END]{2} )",
        "may?", yes="管理人同意并授权托管人扣划费用。", no="管理人同意托管人的意见。",
    ),
    rule(
        "must", "(?! (?<= FOR ) MUST ABOUT ) MUST (?: HAVE DUTY )?", "must",
        yes="托管人应盖章。", no="相应的应收款已入账。|为了应对赎回。",
    ),
    rule(
        "need", "NEED | (?<= PARTY ADVERBS{0,3} ) WILL | (?<= COMMA ) WILL (?= ADVERBS )", "must?",
        yes="管理人需盖章。|管理人要书面通知托管人。", no="所需材料已备齐。",
    ),
    rule(
        "may", "MAY | (?<= PARTY ADVERBS{0,3} ) GET | (?<= CLOSERS ) ADVERB CAN", "may",
        yes="托管人可以免费查阅。|托管人得退回该指令。|指令经核对后方能执行。", no="双方认可的价格不变。",
    ),
    starts="PREFIX PARTY PAIR NOT NO NOT_YET HAVE KEEP OWE IN_CHARGE MAY PASSIVE FORBID MUST NEED WILL GET ADVERB"
    " CONSENT AUTHORISE ALLOW BELONG",
)  # fmt: skip
_NEED_NOT = ("不须", "毋须", "不必须", "并非必须", "不是必须")  # 不 denies the need in these, and bans in 不应
_PHRASE_KINDS = {"PARTY": "party", "BY": "agent"}

_GOVERNED = shape(
    "(?<about> ABOUT [^END]+? (?= ADVERBS* (?: MODALS | LIGHT | BEAR | (?<! DE ) ACTS (?! PARTY? DE ) ) | END ) )"
    "| (?<object> BA (?! PREPOSITIONS ) [^END]+? (?= ADVERBS* (?: [TO AT MEANS LIGHT]"
    " | (?<! DE ) ACTS (?! PARTY? DE ) ) ) )"
    "| (?<agent> BY PARTY ) | (?<addressee> TO PARTY )"
)


def join_phrases(sentence: Sentence) -> tuple[list[Word], str]:
    """The sentence's words with each party and modal as one, and their shape. Brackets are passed over."""
    words = [word for word in sentence.words if word.kind != "ASIDE"] if "（" in sentence.text else sentence.words
    own = "".join([CODES[word.kind] for word in words])
    units: list[Word] = []
    letters, reached = "", 0
    for found in _PHRASES.pattern.finditer(own + CODES["STOP"]):
        first, last = found.span()
        matched = rule_of(found)
        if matched.name == "party":
            unit = _party(sentence, words[first:last], own[first - 1 : first] == CODES["DE"])
        elif matched.name == "falls_to":  # it stands for 由
            unit = replace(words[first], kind="BY", rule=matched.name)
        elif matched.name == "pair":
            unit = _pair(words[first], units)
        else:
            unit = _modal(sentence, words[first].start, words[last - 1].end, matched)
        units += words[reached:first]
        units.append(unit)
        letters += own[reached:first] + CODES[unit.kind]
        reached = last
    return units + words[reached:], letters + own[reached:]


def _modal(sentence: Sentence, start: int, end: int, matched: Rule) -> Word:
    said = sentence.said(start, end)
    if said in _NEED_NOT:
        matched = RULES["need_not"]
    kind = "WEAK_MODAL" if matched.gives.endswith("?") else "MODAL"
    return Word(start, end, said, kind, matched.name, matched.gives.rstrip("?"))


def _party(sentence: Sentence, words: list[Word], is_described: bool) -> Word:
    first, end = words[0], words[-1].end
    if is_described and first.text == "当事人":  # 获利的当事人 is whichever party gained, not both
        return Word(first.start, end, sentence.said(first.start, end), "PARTY", "party", "unnamed")
    if len(words) == 1:
        return first
    parties = [word for word in words if word.kind == "PARTY"]
    roles = unite(*(party.roles for party in parties))
    return Word(first.start, end, sentence.said(first.start, end), "PARTY", "party", parties[0].sense, roles)


def _pair(word: Word, earlier: list[Word]) -> Word:
    """The two that were last named together, or else the parties to the agreement."""
    roles = next((unit.roles for unit in reversed(earlier) if len(unit.roles) == 2), ROLES_OF["both"])
    return Word(word.start, word.end, word.text, "PARTY", "pair", "both", roles)


def unite(*groups: Roles) -> Roles:
    return tuple(dict.fromkeys(role for roles in groups for role in roles))


def governed(words: str, start: int = 0) -> list[tuple[str, int, int]]:
    """The 对, 将, 把, 由 and 向 phrases of a clause's shape, each with its kind and the indexes of its words."""
    return [(found.lastgroup or "", *found.span()) for found in _GOVERNED.finditer(words, start)]


def object_before(clause: Clause, verb: int) -> str:
    """The X of 对X监督 or 将X送交."""
    if not clause.holds("ABOUT BA"):
        return ""
    for kind, first, last in governed(clause.shape[: verb + 1] + clause.shape[-1]):
        if kind in ("about", "object"):
            return clause.said(first + 1, last)
    return ""


def list_phrases(sentence: Sentence) -> list[Phrase]:
    """Every phrase, in order."""
    phrases = [
        Phrase(unit.start, unit.end, unit.text, _PHRASE_KINDS.get(unit.kind, "modal"), unit.rule, unit.roles)
        for unit in sentence.units
        if unit.rule
    ]
    phrases += [
        Phrase(unit.start, unit.end, unit.text, "quantity", unit.quantity.kind)
        for unit in sentence.units
        if unit.quantity
    ]
    for clause in sentence.clauses:
        for time in clause.times:
            start, end = time.adverbial or (time.start, time.end)
            phrases.append(Phrase(start, end, sentence.said(start, end), "time", time.rule))
        for kind, first, last in governed(clause.shape):
            head, tail = clause.words[first], clause.words[last - 1]
            phrases.append(Phrase(head.start, tail.end, clause.said(first, last), kind, head.text, tail.roles))
    return sorted(phrases, key=lambda phrase: (phrase.start, -phrase.end))
