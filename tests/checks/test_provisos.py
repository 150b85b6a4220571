"""A limit confined to an unknown case is a warning; a routine condition excuses nothing."""

import pytest

import extractor
from tests.checks.test_exceptions import FOF, MIXED, PERIODIC, QDII, gravest
from tests.samples import from_text

ISSUER = "持有一家公司发行的证券不超过基金资产净值的18%"
LONG = "买入股指期货合约价值不超过基金资产净值的18%"
LEVERAGE = "基金总资产不超过净资产的170%"
EQUITY = "优选股票型证券投资基金"


@pytest.mark.parametrize(
    ("fund", "words"),
    [
        (MIXED, f"经监管机构特别批准，{ISSUER}"),
        (MIXED, f"若本基金改为跟踪指数，则{ISSUER}"),
        (MIXED, f"监管机构放宽限制的，按下列比例执行：\n（1）{LONG}"),
        (MIXED, f"在合约换月当日，{LONG}"),
        (EQUITY, "合同生效之日起三个月内，股票资产不低于基金资产的40%"),
        (MIXED, f"{ISSUER}（仅适用于新规施行之后）"),
        (MIXED, f"{ISSUER}，但以取得豁免为前提"),
        (MIXED, f"本基金因换股而{ISSUER}"),
        (PERIODIC, f"开放期内，基金总资产不超过净资产的140%；其余时间，{LEVERAGE}"),
        (FOF, "本基金所投资的债券基金，其总资产不超过其净资产的170%"),
    ],
)
def test_an_unknown_case_is_a_warning(fund, words):
    assert gravest(fund, words) == "warning"


@pytest.mark.parametrize(
    ("fund", "words"),
    [
        (MIXED, f"本基金若参与股指期货交易，在每个交易日日终，{LONG}"),
        (MIXED, f"如本基金投资股指期货，应遵守下列比例：\n（1）{LONG}"),
        (MIXED, f"除法规另有规定外，{ISSUER}"),
        (MIXED, f"为分散风险，{ISSUER}"),
        (MIXED, f"在正常情况下，{ISSUER}"),
        (MIXED, f"在基金合同存续期间，{LEVERAGE}"),
        (MIXED, f"在合约换月当日，卖出股指期货合约价值不超过股票总市值的15%，{ISSUER}"),
        (MIXED, f"在遵守法规的前提下，{LEVERAGE}"),
        (MIXED, f"合同生效满六个月后，{LEVERAGE}"),
        (MIXED, f"本基金参与股指期货交易后，{LONG}"),
        (MIXED, f"本基金仅在避险时参与股指期货交易，{LONG}"),
        (MIXED, f"如法规日后允许，管理人可以增加投资品种。{LEVERAGE}"),
        (QDII, "本基金境外投资的，非流动性资产不超过基金资产净值的18%"),
        (QDII, "为交收而借入现金的，借入现金的比例不超过基金资产净值的18%"),
        ("中证800指数证券投资基金", "参与出借业务的，最近6个月内，日均基金资产净值不低于1亿元"),
        (PERIODIC, "开放期不受此限，其余时间本基金投资于债券的比例不低于基金资产的60%"),
        (PERIODIC, f"本基金处于开放期时，{LEVERAGE}"),
        (EQUITY, "建仓期结束后，股票资产不低于基金资产的40%"),
    ],
)
def test_a_routine_condition_leaves_the_error(fund, words):
    assert gravest(fund, words) == "error"


def test_the_warning_quotes_the_case():
    agreement = from_text(
        f"晴川{MIXED}托管协议\n二〇二六年三月\n一、托管协议当事人\n见封面。\n"
        f"二、基金托管人对基金管理人的业务监督和核查\n经监管机构特别批准，{ISSUER}。\n"
    )
    (finding,) = [finding for finding in extractor.check(agreement).findings if finding.rule == "issuer"]
    assert "“经监管机构特别批准”" in finding.message
