import pytest

from extractor.compare.meaning.edits import unexplained
from extractor.compare.meaning.kinds import read_edit
from extractor.compare.meaning.words import read_words

HARMLESS = """
托管人应核对印鉴。|基金托管人须核对印鉴。
托管人应当核对印鉴。|托管行必须核对印鉴；
如余额不足，托管人可暂缓付款。|若余额不足，则托管人有权暂缓付款。
如有出入，按合同处理。|如果有出入，依照合同处理。
持仓不超过净值的10%。|持仓不得高于净值的百分之十。
评级应不低于AA级。|评级不得低于AA级。
双方各执二份。|双方各执2份。
签订于2026年3月6日。|签订于二〇二六年三月六日。
应在下午3点前送达。|应于15:00之前送达。
托管人对账册进行核对，并予以保存。|托管人对账册核对并保存。
本基金的账户由托管人开立。|本基金账户由托管人开设。
管理人应以书面形式通知。|管理人应书面告知。
费用应由管理人承担。|费用由管理人负担。
托管人要每半年核对总资产。|托管人应每六个月核对资产总值。
余额不足的，托管人可以拒付。|余额不足时，托管人可以拒付。
余额不足的托管人可以拒付，通知管理人。|余额不足的，托管人可以拒付，通知管理人。
清算报告须经审计，对外公告。|清算报告须经审计。该报告对外公告。
托管人应通知管理人并报告。|托管人应通知管理人，并报告。
托管人应负责开户。|托管人负责开户。
保管合同、凭证和账册。|保管账册、合同及凭证。
可以电话或邮件确认。|可以邮件或者电话确认。
双方均应保密。|托管人与管理人应保密。
管理人和托管人双方应保密。|双方应保密。
管理人应核对账目，并答复托管人。|管理人应核对账目。管理人应答复托管人。
管理人应核对账目并答复托管人。|管理人应核对账目，并应答复托管人。
月报由管理人按规定编制。|管理人按规定编制月报。
月报应由托管人复核。|托管人应对月报进行复核。
有差错的，损失由管理人和托管人承担。|有差错的，管理人和托管人承担损失。
遵守法律、法规及其他规定。|遵守法律法规和其它规定。
H＝E×0.10%÷当年天数|H=E*0.1%/当年天数
按《基金合同》办理。|按基金合同办理。
"""
MATERIAL = """
fault|因托管人过错造成的损失，由其赔偿。|因托管人故意或重大过失造成的损失，由其赔偿。
fault|托管人因漏付造成损失的，应赔偿。|托管人因重大过失漏付造成损失的，应赔偿。
loss|违约方应赔偿直接损失。|违约方应赔偿全部损失。
loss|违约方应赔偿直接损失。|违约方应赔偿损失。
loss|违约方应赔偿损失。|违约方应赔偿损失及可得利益。
joint|双方承担连带责任。|双方承担按份责任。
consent|换人须经托管人同意。|换人须通知托管人。
consent|管理人可以转委托。|管理人经托管人同意可以转委托。
writing|管理人应书面通知托管人。|管理人应通知托管人。
writing|管理人应以书面形式答复。|管理人应以电话形式答复。
before_after|管理人应事先告知托管人。|管理人应事后告知托管人。
before_after|管理人应在交易前提供名单。|管理人应在交易后提供名单。
frequency|双方按日对账。|双方按月对账。
and_or|文件应签字并盖章。|文件应签字或盖章。
bound|一档\tR≤3%\t0.5%|一档\tR<3%\t0.5%
bound|评级在AA级以上（含AA级）。|评级在AA级以上（不含AA级）。
bound|持有10%以上（含10%）份额。|持有10%以上份额。
bound|仓位为0%（含）-20%。|仓位为0%（不含）-20%。
bound|期限不超过一年。|期限少于一年。
inclusion|费率为含税价。|费率为不含税价。
list|材料包括但不限于合同、凭证。|材料包括合同、凭证。
list|可投资国债、央票。|可投资国债、央票等。
list|可投资国债、央票。|可投资国债、可转债、央票。
list|因地震、洪水或战争而延误。|因地震或战争而延误。
condition|托管人不得付款。|托管人不得付款，但法院要求的除外。
condition|托管人不得无故拒付。|托管人不得拒付。
condition|管理人应提供资料。|经托管人书面要求，管理人应提供资料。
condition|托管人应当付款。|余额充足的，托管人应当付款。
figure|应在3个工作日内答复。|应在3个交易日内答复。
figure|应在三（3）日内答复。|应在三（5）日内答复。
bound|持仓不低于5%。|持仓不高于5%。
figure|账号为0123。|账号为123。
figure|费率为1.5%。|费率为15%。
figure|甲\t\t0.5%|甲\t0.5%\t
formula|R=(A-B)/C|R=(A+B)/C
formula|R=(A-B)/C|R=A-B/C
transposed|☑仲裁□诉讼|□仲裁☑诉讼
party|损失由管理人承担。|损失由托管人承担。
party|月报由管理人编制。|托管人编制月报。
party|管理人与存款银行签约，约定双方的义务。|管理人与存款银行签约，约定管理人和托管人的义务。
party|管理人应核对账目，并答复对方。|管理人应核对账目。托管人应答复对方。
precedence|有抵触的，以基金合同为准。|有抵触的，以本协议为准。
modality|托管人应当拒绝。|托管人可以拒绝。
modality|托管人应复核。|托管人复核。
negation|本基金投资股票。|本基金不投资股票。
effort|托管人应当日划款。|托管人应尽量当日划款。
timing|托管人应立即报告。|托管人应及时报告。
order|依次支付费用、税款和债务。|依次支付税款、费用和债务。
order|托管人复核并盖章。|托管人盖章并复核。
order|管理人和托管人分别承担30%和70%。|托管人和管理人分别承担30%和70%。
order|可投资国债、企业债（限AAA级）。|可投资企业债、国债（限AAA级）。
other|按日均余额计算。|按日余额计算。
grouping|应提交经审计的报表附注。|应提交经审计报表的附注。
grouping|划付申购、分红款。|划付申购的分红款。
grouping|托管人发现差错的当日，书面答复。|托管人发现差错的，当日书面答复。
grouping|应告知托管人，管理人不担责。|应告知托管人、管理人不担责。
transposed|不得恶意拒付或迟付。|不得拒付或恶意迟付。
transposed|甲方保存原件而乙方保存副本。|甲方保存副本而乙方保存原件。
other|托管人保管证券。|托管人保管债券。
other|费用以前一日净值为基数。|费用前一日净值为基数。
other|本协议的目的如下。|本协议的目如下。
"""


def rows(table):
    return [line.split("|") for line in table.strip("\n").split("\n")]


@pytest.mark.parametrize(("old", "new"), rows(HARMLESS))
def test_what_is_known_to_be_harmless_is_explained(old, new):
    assert unexplained(old, new) == unexplained(new, old) == []


@pytest.mark.parametrize(("kind", "old", "new"), rows(MATERIAL))
def test_any_other_edit_is_found_and_named_in_both_directions(kind, old, new):
    for pair in ((old, new), (new, old)):
        assert {reading.kind for edit in unexplained(*pair) for reading in read_edit(edit)[1]} == {kind}


def test_one_unexplained_word_is_found_among_harmless_ones():
    (edit,) = unexplained("如有差错，托管人应当赔偿证券的损失。", "若有差错，托管行须赔偿债券损失。")
    assert (edit.old.printed, edit.new.printed) == ("证券", "债券")


def test_lost_profit_holds_no_modal():
    assert [word.sort for word in read_words("可得利益")] == ["word"]
