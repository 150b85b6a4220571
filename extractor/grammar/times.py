"""Time limits: a figure, the words that make it a limit, and what it runs from."""

from typing import cast

from extractor.grammar.rules import Rule, RuleSet, codes, rule, shape
from extractor.grammar.structure import Clause, Time
from extractor.model.duties import DeadlineKind

_NO_MORE = "(?: [NOT MODALS] [EXCEED LATER] | LATEST )"
_NO_LESS = "(?: [NOT MODALS] FALL_SHORT | AT_LEAST )"
_INSIDE = "(?: DE? PERIOD )? WITHIN"
_THAT_DAY = "(?: DE? DAY? DAY_END? )"

# Each rule is matched at the figure. Those that give nothing say why it is no limit.
_LIMITS = RuleSet(
    rule(
        "term_of_a_thing",
        "(?<= TERM [^END MODAL AFTER SINCE]{0,4} | PERIOD AT ) DURATION | DURATION WITHIN (?: HAPPEN"
        " | NOUNS+ [DE PAUSE] | [^END]{0,3} COMPARES | DE (?! PREFIX )"
        " | NEGATIONS )",
        yes="可以买入到期日在一年以内的债券。", no="管理人应在一年以内卖出。",
    ),
    rule(
        "time_missed", "(?<= (?: NOT_YET | NO | WEAK_MODAL (?<= [IF BECAUSE] .* ) ) AT [^END MODAL]{0,10} ) .",
        yes="管理人未在3日内补足的，托管人可以报告。", no="管理人应在3日内补足。",
    ),
    rule(
        "earliest_time", "(?<= (?: EARLIER | EARLIEST ) [^END]{0,10} ) . | [DURATION CLOCK OFFSET] AFTER (?! FIGURED )",
        yes="付款不得早于T+1日。", no="付款不得晚于T+1日。",
    ),
    rule("day_of_a_clock", f"[OFFSET NEXT_DAY EVE] {_THAT_DAY} CLOCK", yes="应于T日10:00前付款。", no="应于T日付款。"),
    rule(
        "notice",
        f"(?<= AHEAD {_NO_LESS}? | RESERVE [^END]{{0,8}} ) DURATION | DURATION DE [^END]{{0,4}} PERIOD (?! WITHIN )",
        "in_advance", yes="管理人应提前三日告知。|管理人应留出2小时。", no="管理人应在三日内告知。",
    ),
    rule(
        "before_an_event",
        f"(?<= [^MONTH RECURRING DE] BEFORE DE? {_NO_LESS}? ) (?<! TERM [^END]{{0,3}} ) DURATION | DURATION BEFORE"
        " | (?<= [AT LATER] [^END BEFORE WITHIN BA SEND]{0,12} ) EVE (?! DE? [NOUNS NOMINAL] ) | EVE COMMA",
        "in_advance", yes="管理人应在付款前2小时送达。|管理人应于缴款日的前一工作日发送指令。",
        no="托管人于次月前3个工作日内支付。",
    ),
    rule(
        "within", f"DURATION {_INSIDE} | (?<= [AFTER SINCE] DE? ) DURATION (?= ADVERBS* [ACTS TO BA] )", "within",
        yes="托管人应在两日内回函。", no="如果系统停机的时间为2天，双方应改用传真。",
    ),
    rule(
        "next_day",
        "(?<= [AT LATER LATEST MODALS AFTER SINCE PARTY] DE? | [AT LATER] [^END]{1,12} )"
        " (?<! TO | HOLD TO .* ) NEXT_DAY"
        " (?! SINCE | TO (?! PARTY ) | DE? [NOUNS] (?<! DE? HEAD ) )", "within",
        yes="管理人应在下一工作日回函。", no="利息自次日起计算。",
    ),
    rule(
        "retention", "(?<= KEEP [^END]* ) DURATION", "keep",
        yes="传真件由托管人留存十年以上。|名册的保存期限不少于20年。", no="托管人应保管名册。",
    ),
    rule(
        "least_period",
        f"(?<= (?: ^ | PERIOD | SINCE ) ADVERBS* (?: {_NO_LESS} FOR? | FOR (?<= ^ .{{0,3}} ) ) ) DURATION",
        "least",
        yes="托管人应保管名册，期限不少于20年。|管理人应留足处理时间，一般为2小时。", no="托管人应保管名册。",
    ),
    rule(
        "longest_period",
        f"(?<= PERIOD [^END]{{0,3}} (?: FOR | {_NO_MORE} ) | (?: ^ CONNECTIVES* | SINCE ) [NOT MODALS] EXCEED"
        " | (?: [NOT MODALS] LATER | LATEST ) [^END]{0,12} | PERIOD FOR [^END]{1,8} [AFTER SINCE] ) DURATION",
        "within", yes="清算的期限为6个月。|回函不得晚于收到后2日。", no="持有人不足200人已有2年。",
    ),
    rule(
        "cutoff",
        f"CLOCK (?= NOUN? [BEFORE UNTIL] | LATEST ) | (?<= {_NO_MORE} [^END]{{0,8}} | PERIOD FOR [^END]{{0,4}} ) CLOCK",
        "by_time", yes="管理人应在15:00前发送指令。|指令的截止时间为15:00。", no="托管人的工作时间为9:00至17:00。",
    ),
    rule(
        "due_day",
        f"OFFSET (?= {_THAT_DAY} [WITHIN BEFORE] | DE? DAY_END (?! DE ) )"
        f" | (?<= ^ | AT | FOR | PARTY | MODALS | {_NO_MORE} ) OFFSET (?! DE | SINCE | NOUNS | .* [WHEN DE] END )"
        " | OFFSET (?= [NOMINAL DO]+ END )",
        "by_time", yes="转换款于T+3日内交收。|登记机构于T日晚发送数据。", no="份额按T日的净值计算。",
    ),
)  # fmt: skip
_FIGURE = shape("FIGURED")
_DAY_BEFORE_CLOCK = shape(f"(?r) [OFFSET NEXT_DAY EVE] {_THAT_DAY}")
_LEAD_WORDS = f"(?: {_NO_MORE} | {_NO_LESS} | AHEAD | DE | DAY_END )*"
_RUNS_FROM = shape(
    f"(?r) (?<mark> [AFTER SINCE BEFORE MONTH RECURRING DAY NEXT_DAY EVE HEAD NOUN TERM DOINGS] ) {_LEAD_WORDS}"
)
_NAMED_DAY = shape("(?r) AT [NOUNS NOMINAL]{1,2}")
# The 于 of 在投资于股票后 does not open the phrase.
_OPENED = shape(
    "(?r) (?: (?<! AT .* [NOMINAL KEEP] ) [AT FROM LATER] | PERIOD FOR | KEEP TO ) (?! [^END]* (?: MODALS"
    " | WITHIN PAUSE ) )"
)
_BOUNDED = shape("(?r) MODALS | WITHIN [PAUSE JOIN OR] | CONNECTIVES (?<= ^ CONNECTIVES* ) | AND")
_PHRASE_LEAD = shape(f"(?r) (?: {_NO_MORE} | {_NO_LESS} | NOT | AHEAD | AT | FROM | DE )*")
_PHRASE_TAIL = shape(f"(?: {_THAT_DAY} (?: {_INSIDE} | NOUN? [BEFORE UNTIL] ) PAUSE? | DAY_END )?")
_TOLD = shape(
    "(?r) [DEMAND TELL PURPOSE MAKE] (?<who> PARTY ) [ADVERBS MODALS CAN]* (?: [AT FROM AHEAD] [^END AND]* | TIMES* )"
)
_PREDICATES = ("retention", "least_period", "longest_period")
_NAMES = codes("HEAD NOUN TERM DOINGS")
_INSTRUMENTS = ("回购", "存款", "债券", "持有", "定期存款")


def read_times(clause: Clause, earlier: str) -> list[Time]:
    """`earlier` is the shape of what the paragraph has said just before."""
    times = []
    for found in _FIGURE.finditer(clause.shape) if clause.holds("FIGURED") else ():
        if matched := _LIMITS.at(clause.shape, found.start()):
            kind = _kind(matched, clause, found.start(), earlier)
            if kind:
                times.append(_time(clause, found.start(), kind, matched))
            else:
                clause.rules.append(matched.name)
    return times


def _kind(matched: Rule, clause: Clause, index: int, earlier: str) -> DeadlineKind | None:
    word, modal = clause.words[index], clause.modal
    if word.quantity and word.quantity.unit == "minute":
        return None  # no whole or decimal number of hours
    if word.text == "T日" and clause.shape[index + 1] not in codes("DAY_END BEFORE WITHIN"):
        return None  # it only names the day that others count from
    if modal and modal.start < word.start and (modal.rule == "need_not" or modal.sense == "must_not"):
        waived = codes("AT") in clause.shape[clause.predicate : clause.predicate + 1]
        if waived:
            return None  # 无需在3日内, 不得在15:00前
    if matched.name == "longest_period" and any(word.text in _INSTRUMENTS for word in clause.words):
        return None  # the longest term of a repo is a limit
    if matched.gives == "least":
        if codes("KEEP") in earlier:
            return "keep"
        return "in_advance" if earlier[-2:-1] == codes("PERIOD") else None
    return cast(DeadlineKind, matched.gives) or None


def _time(clause: Clause, index: int, kind: DeadlineKind, matched: Rule) -> Time:
    words, own = clause.words, clause.shape
    word, first = words[index], index
    quantity = word.quantity
    assert quantity is not None
    time = Time(word.start, word.end, kind, matched.name)
    if word.kind == "CLOCK":
        time.clock = quantity.time
        day = _DAY_BEFORE_CLOCK.match(own, 0, index)
        if day and (offset := words[day.start()].quantity) and offset.kind == "offset":
            first, time.start, time.offset = day.start(), words[day.start()].start, int(offset.value)
    elif word.kind == "OFFSET":
        time.offset, time.unit = int(quantity.value), quantity.unit
    else:
        time.value, time.unit = quantity.number, quantity.unit
    first, time.trigger = _trigger(clause, first, time)
    if word.kind == "NEXT_DAY" and time.value == "2" and not time.trigger:
        time.value = "1"  # a bare 第二个工作日 is the next one
    is_object = own[index + 1] == codes("DE") and codes("WITHIN") not in own[index : index + 4]
    if matched.name not in _PREDICATES and not is_object and codes("RESERVE") not in own[:index]:
        first = _PHRASE_LEAD.match(own, 0, first).start()  # type: ignore[union-attr]  # both match nothing too
        last = _PHRASE_TAIL.match(own, index + 1).end()  # type: ignore[union-attr]
        time.adverbial = words[first].start, words[last - 1].end
    if told := _TOLD.match(own, 0, index):
        time.party = words[told.start("who")].roles
    return time


def _trigger(clause: Clause, index: int, time: Time) -> tuple[int, str | None]:
    """The words that the limit runs from, or the day of a clock time, with the index at which they start."""
    own, words = clause.shape, clause.words
    found = _RUNS_FROM.match(own, 0, index)
    if not found:
        return index, None
    mark = found.start("mark")
    counts_from_it = words[index].kind == "EVE" or (own[index - 1] == codes("DE") and time.kind != "by_time")
    if own[mark] in _NAMES and not (counts_from_it or words[mark].text.endswith(("日", "天"))):
        opens = _NAMED_DAY.match(own, 0, index)  # 于交易T日
        return opens.start() if opens else index, None
    start = mark if own[mark] == codes("RECURRING") else _phrase_start(clause, mark)
    end = mark + 1
    if own[mark] == codes("BEFORE") and time.kind == "within":
        end = mark - (own[mark - 1] == codes("DE"))  # 次月前3个工作日 are the first three of 次月
    if start >= end:
        return index, None
    said = clause.said(start, end)
    return start, f"{said}前" if counts_from_it and time.kind == "in_advance" and not said.endswith("前") else said


def _phrase_start(clause: Clause, mark: int) -> int:
    if opens := _OPENED.search(clause.shape, 0, mark):
        return opens.end()
    bounded = _BOUNDED.search(clause.shape, 0, mark)
    start = bounded.end() if bounded else 0
    subject = clause.subject
    if subject and subject.end <= clause.words[mark].start and subject.start >= clause.words[start].start:
        start = next(index for index, word in enumerate(clause.words) if word.start >= subject.end)
    while start < mark and clause.shape[start] in codes("ADVERBS"):
        start += 1
    return start
