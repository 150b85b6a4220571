"""One sentence for each kind of fault that has been found, with its right reading."""

import pytest

from extractor.grammar.reading import read_text
from tests.grammar.test_acts import acts_of, forces, told


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("只要已核对签名，托管人即不对因指令被涂改而造成的损失负责。", ["C not_liable"]),
        ("托管人对存单不负保管之责。", ["C not_liable"]),
        ("托管人不对收益作任何明示或默示的保证。", ["C not_liable"]),
        ("托管人不应被要求垫款。", ["C not_liable"]),
        ("对于存款银行的资质，托管人不予审核。", ["C not_liable"]),
        ("托管人对境外的资金不行使保管职责，管理人应在协议中约定由选定的期货公司承担责任。", ["C not_liable", "M must"]),
        ("托管人对存单，或交由期货公司等其他机构负责交收的资产不承担责任。", ["C not_liable"]),
        ("利息损失不由基金财产承担。", ["基金财产 not_liable"]),
        ("该账户的保管不由基金托管人负责。", ["C not_liable"]),
        ("存单的保管不应由托管人负责。", ["C not_liable"]),
        ("款项的催收不再由托管人办理。", ["C not_liable"]),
        ("该项工作不归托管人负责。", ["C not_liable"]),
        ("该事项不属于托管人的职责范围。", ["C not_liable"]),
        ("管理人的选择不在托管人的监督范围内。", ["C not_liable"]),
        ("印章不得由管理人负责保管。", ["M must_not"]),
        ("印章不应由管理人保管。", ["M must_not"]),
        ("对账不仅由托管人负责。", ["C must"]),
        ("损失不完全由托管人承担。", ["C liable"]),
        ("损失归管理人承担。", ["M liable"]),
        ("基金蒙受的损失，由托管人予以弥补。", ["C liable"]),
        ("托管人的职责以实际控制为限，对其他资产不承担责任。", ["C not_liable"]),
        ("多付款项的一方，可要求返还。", ["多付款项的一方 may"]),
        ("延误的损失由管理人自负。", ["M liable"]),
        ("管理人应对数据的真实性负责。", ["M liable"]),
        ("由于管理人误解规则，管理人自行承担损失，托管人不承担责任。", ["M liable", "C not_liable"]),
        ("违约方应予赔偿；双方均有过错的，各自承担相应的责任。", ["违约方 liable", "MC liable"]),
        ("损失由有过错的一方承担。", ["有过错的一方 liable"]),
        ("管理人应在5日内将负偏离度调回。", ["M must"]),
        ("托管人有权按照公司的规定警告暂不交付的客户，由此产生的费用由管理人承担。", ["C may", "M liable"]),
    ],
)  # fmt: skip
def test_a_liability_falls_on_the_right_party(text, expected):
    assert forces(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("管理人应发函，列明有权划款的人员，并附样本。", ["M must"] * 3),
        ("托管人应退单，并提示管理人可以重发。", ["C must", "C must"]),
        ("若托管人未能执行或仅可部分执行指令，托管人应告知管理人。", ["C must"]),
        ("应法院的要求，托管人可以提供流水。", ["C may"]),
        ("管理人可根据运作情况和市场变化，经公告后，对限额进行调整。", ["M may"]),
        ("只有收到指令后，托管人才能划款。", ["C may"]),
        ("托管人应按时付款，不得有任何延误。", ["C must", "C must_not"]),
        ("管理人可变更邮箱。托管人可行使留置权。托管人可接受传真。", ["M may", "C may", "C may"]),
        ("如果当日为净应付款，托管人应划款。", ["C must"]),
        ("托管人的职责限于核对印鉴。", ["C must"]),
        ("管理人管理且由托管人托管的全部基金持有一只债券不超过其10%。", []),
        ("管理人应建立制度，报送大额和可疑交易。", ["M must", "M must"]),
        ("托管人凭指令付款，任何情况下均不为基金垫资。", ["C must", "C must_not"]),
        ("根据本协议及其他有关规定。", []),
        ("管理人应就换届事宜，依照规定进行公告。", ["M must"]),
        ("管理人确认，托管人没有垫款的义务。", ["C not_liable"]),
        ("本协议终止的情形：\n托管人因解散，不能继续担任托管人。", []),
    ],
)
def test_a_modal_governs_only_its_own_act(text, expected):
    assert forces(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("净值由管理人计算，经托管人复核后对外公布。", ["M must", "C must", "M must"]),
        ("管理人的划款指令，经托管人审核后应在当日执行。", ["C must", "C must"]),
        ("托管人与管理人对账后，于次月5日内从基金财产中支付。", ["C must"]),
        ("本协议经双方同意可以修改。", ["MC may"]),
        ("大额划款须事先取得托管人的同意，并依法予以披露。", ["M must", "M must"]),
        ("月报的编制，应于月末后5日内完成。", ["M must"]),
        ("名册由管理人或管理人委托的其他机构保管。", ["M must"]),
        ("管理人应建立制度，指定专人负责对账。", ["M must", "M must"]),
        ("托管人按下述比例进行监督：\n回购到期后不得展期。", ["C must", "M must_not"]),
        ("由管理人依据规定，委托证券公司负责销户。", ["M must"]),
        ("月度报表应在月末后5日内完成。", ["M must"]),
        ("销售服务费由托管人划出，经登记机构支付给销售机构。", ["C must", "G must"]),
        ("托管人以联名的方式，在中国结算开立账户。", ["C must"]),
        ("运用基金财产从事关联交易的，应遵循公平原则。", ["M must"]),
        ("双方存在争议的，暂按管理人的结果公告。", ["MC must"]),
        ("持有人的权利包括：\n查阅年报。", ["H may"]),
    ],
)
def test_an_implied_party(text, expected):
    assert forces(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("决议：持有人大会在6个月内形成决议。", ["H must 在6个月内形成决议"]),
        ("账户的注销，由管理人负责办理。", ["M must 账户的注销，由管理人负责办理"]),
        ("与对手的纠纷，由管理人负责解决。", ["M must 与对手的纠纷，由管理人负责解决"]),
        ("对交易记录，由双方每日对账一次。", ["MC must 每日对账一次（对交易记录）"]),
        ("要求当日到账的指令，管理人应于上午发出。", ["M must 于上午发出（要求当日到账的指令） if 要求当日到账的指令"]),
        ("托管费每日计提，按月支付。", ["? must 托管费每日计提", "? must 按月支付（托管费）"]),
        ("本基金持有的全部存单，不得质押。", ["M must_not 质押（本基金持有的全部存单）"]),
        ("运用基金财产买入关联方的存单，管理人应公告。", ["M must 公告 if 运用基金财产买入关联方的存单"]),
        ("指令执行完毕，托管人应回函。", ["C must 回函 if 指令执行完毕"]),
        ("托管人发现管理人在开户时有违约的行为，应退单。", ["C must 退单 if 托管人发现管理人在开户时有违约的行为"]),
        ("管理人撤换被授权人或改变被授权人的权限，须发函。", ["M must 发函 if 管理人撤换被授权人或改变被授权人的权限"]),
        ("管理人不得在断网的情况下付款。", ["M must_not 在断网的情况下付款 if 在断网的情况下"]),
        ("除非托管人有过错，否则托管人不赔偿。", ["C not_liable 不赔偿 if 除非托管人有过错，否则"]),
        ("管理人应盖章，材料变更的应重发。", ["M must 盖章", "M must 重发 if 材料变更的"]),
        ("托管人免责，但操作有误的，不在此限。", ["C not_liable 免责 if 但操作有误的，不在此限"]),
        ("净值已由托管人复核，仍有误的，双方分担。", ["MC liable 分担 if 净值已由托管人复核，仍有误的"]),
        ("除公告，或应法院要求提供外，双方应保密。", ["MC must 保密 if 除公告，或应法院要求提供外"]),
        ("除电话通知外，托管人还应发函。", ["C must 发函"]),
        ("为避免差错，从而减少损失，管理人应对账目加锁。", ["M must 对账目加锁"]),
        ("双方每日核对余额，发现不符的，应查明原因。", ["MC must 每日核对余额", "MC must 查明原因 if 发现不符的"]),
        ("托管人对净值复核后，回函确认。", ["C must 对净值复核", "C must 回函确认 if 托管人对净值复核后"]),
    ],
)  # fmt: skip
def test_an_object_is_kept_and_a_condition_neither_lost_nor_invented(text, expected):
    assert list(map(told, acts_of(text))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("管理人应登记客户，并在托管人查询时提供底稿。", ["M must 登记客户", "M must 提供底稿 if 在托管人查询时"]),
        ("管理人应在托管人查询时提供底稿。", ["M must 在托管人查询时提供底稿 if 在托管人查询时"]),
        ("法院查账时，托管人应配合，并可收费。", ["C must 配合 if 法院查账时", "C may 收费 if 法院查账时"]),
        ("已经付款的指令，管理人不得撤回。", ["M must_not 撤回（已经付款的指令） if 已经付款的指令"]),
        ("为了控制风险，防止亏损，管理人应减持。", ["M must 减持"]),
        ("为了在出错时及时更正，管理人应留底。", ["M must 留底"]),
        ("管理人为了应对赎回，应备足现金。", ["M must 备足现金"]),
        ("管理人应留底，使托管人能够核对。", ["M must 留底，使托管人能够核对"]),
        ("管理人应留底，以便托管人可以核对。", ["M must 留底，以便托管人可以核对"]),
        ("管理人应留底以便托管人核对并及时通知管理人。", ["M must 留底以便托管人核对并及时通知管理人"]),
        ("由管理人赔偿损失，之后有权追偿差额。", ["M liable 赔偿损失", "M may 追偿差额"]),
        ("托管人作为代理人，负责交收。", ["C must 负责交收"]),
    ],
)  # fmt: skip
def test_a_time_or_an_aim_leaves_the_subject_and_the_condition_right(text, expected):
    assert list(map(told, acts_of(text))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("双方应指定专人，并健全印章的管理制度。", ["MC must", "MC must"]),
        ("管理人不得超出额度进行申报。", ["M must_not"]),
        ("管理人应先发传真，正本随后寄送。", ["M must", "M must"]),
        ("托管人按照约定的口径独立记录本基金的流水，不得照抄。", ["C must", "C must_not"]),
        ("托管人不承担延误的损失。", ["C not_liable"]),
        ("管理人应了结纠纷，并承担交易对手不付款造成的损失。", ["M must", "M liable"]),
        ("管理人有权撤单，并承担损失。", ["M may", "M liable"]),
        ("管理人应按日承担万分之三的违约金。", ["M liable"]),
        ("管理人不得不公平地分配额度。", ["M must_not"]),
        ("底稿的真实、完整由管理人负责。", ["M liable"]),
        ("二者连带地承担赔偿责任。", ["MC liable"]),
        ("托管人和存款银行均有过错的，由二者分担损失。", ["CT liable"]),
        ("托管人暂缓付款的，不视为违约。", ["C not_liable"]),
        ("因管理人迟延导致托管人未能付款的，不构成违约。", ["C not_liable"]),
        ("因管理人迟延未能付款的，不应视为违约。", ["? not_liable"]),
        ("如净值有误，且托管人未提出异议的，应赔偿损失。", ["? liable"]),
        ("候选人由托管人或者持有20%以上份额的持有人提名。", ["CH must"]),
        ("底稿应由经办的2名以上注册会计师签字。", ["T must"]),
        ("议案须经三分之二以上表决通过。", ["? must"]),
        ("双方可以修改附件，修改后的附件，管理人应存档。", ["MC may", "M must"]),
        ("如经双方讨论后，仍无法谈妥，按管理人的结果予以公布，由此造成的损失，托管人不赔偿。", ["M must", "C not_liable"]),
    ],
)  # fmt: skip
def test_no_act_is_lost_or_laid_on_the_wrong_party(text, expected):
    assert forces(text) == expected


def test_the_appointed_and_not_the_regulator_goes_on_to_act():
    assert acts_of("临时托管人由证监会指定，其在任职期间可以收费。")[-1].obligor == ("custodian",)


@pytest.mark.parametrize(
    ("text", "party", "value"),
    [
        ("管理人应留底，以便托管人在2日内核对。", ("custodian",), "2"),
        ("托管人应在资金到账后的首个工作日付款。", ("custodian",), "1"),
        ("登记机构对底稿的保存，自销户之日起不得少于十年。", ("registrar",), "10"),
    ],
)
def test_a_time_limit_has_its_party(text, party, value):
    (act,) = acts_of(text)
    assert [(time.party or act.obligor, time.value) for time in act.times] == [(party, value)]


def test_a_sentence_may_end_where_a_second_clause_would_start():
    assert forces("管理人应补足否则、") == ["M must"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("管理人同意托管人留置证券，并负责告知持有人。", ["C may", "M must"]),
        ("管理人同意托管人留置证券，并承担相应的损失。", ["C may", "M liable"]),
        ("管理人授权托管人扣划费用，并应于当日通知管理人。", ["C may", "C must"]),
        ("管理人授权托管人开立账户，并办理结算。", ["C may", "C may"]),
        ("双方可以另行询价，在谈妥前暂按成本入账。", ["MC may", "MC must"]),
        ("托管人应复核，未经托管人确认的净值不得披露。", ["C must", "M must_not"]),
        ("专户的使用应符合监管的其他规定，该专户不得透支。", ["? must", "? must_not"]),
        ("认购期内销售机构按约定，将款项划入管理人开立的专户，任何人不得动用。", ["T must", "任何人 must_not"]),
        ("存单到期日托管人未收到本息时，通知管理人催收。", ["C must"]),
        ("因法院调取而提供的，不应视为基金管理人或基金托管人违反本条。", ["MC not_liable"]),
        ("托管人应更正并向受损的持有人赔付。", ["C must", "C liable"]),
        ("双方应善待客户，诚实信用，严守秘密。", ["MC must", "MC must"]),
        ("管理人收取的佣金中应支付给销售机构的部分，由管理人结算。", ["M must"]),
        ("汇费由托管人根据双方核对一致的账目，自动在3日内支付。", ["C must"]),
        ("除有权要求管理人赔偿外，托管人不承担责任。", ["C not_liable"]),
        ("指令无误的，托管人应付款。净额应扣除管理人应付款。", ["C must", "? must"]),
        ("除汇费由托管人承担外，其余费用由管理人承担。", ["C liable", "M liable"]),
    ],
)
def test_a_later_clause_has_its_own_party_and_force(text, expected):
    assert forces(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("托管人不得在断网时付款，或擅自退单。", "C must_not 擅自退单"),
        ("年报中的附表，须经具有资格的会计师事务所审计后，方可披露。", "T must 审计（年报中的附表）"),
        ("底稿须经托管人复核后，方可寄出。", "? may 寄出（底稿） if 底稿须经托管人复核后"),
        ("印鉴相符的，托管人应付款，否则应退单。", "C must 退单 if 印鉴相符的，托管人应付款，否则"),
        ("除因过错而负赔偿责任外，托管人不承担责任。", "C liable 负赔偿责任 if 因过错"),
        ("如净值有误，托管人在已尽复核义务的前提下不承担责任，管理人应更正。", "M must 更正 if 如净值有误"),
        ("印章的管理应当符合规定。", "? must 印章的管理应当符合规定"),
    ],
)
def test_an_act_has_its_own_words_and_conditions(text, expected):
    assert expected in map(told, acts_of(text))


@pytest.mark.parametrize(("adverb", "expected"), [("均", [["10"], ["10"]]), ("", [[], ["10"]])])
def test_a_period_said_of_all_binds_each_keeper(adverb, expected):
    acts = acts_of(f"管理人保存底稿，托管人保存回单，保存期限{adverb}不少于十年。")
    assert [[time.value for time in act.times] for act in acts] == expected


def test_a_verb_keeps_its_last_character_before_a_modal():
    (sentence,) = read_text("印章的管理应当合规，托管人理应配合。")
    assert [word.text for word in sentence.words if word.kind == "MUST"] == ["应当", "理应"]
