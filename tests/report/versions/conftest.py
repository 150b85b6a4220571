import pytest

import extractor
from tests.samples import MARKUP, from_text, sample

EDITS = [
    ("4、基金管理人管理的", "4、每只债券的久期不得超过3年；\n5、基金管理人管理的"),
    ("\n5、同一原始", "\n6、同一原始"),
    ("6、单只资产支持证券的持仓不得高于其发行规模的10%；基金管理人管理的全部基金买入同一原始权益人的资产支持证券，不得高于其发行总量的10%；\n", ""),
    ("（二）没有有效指令，基金托管人不得动用基金财产。", "（二）托管凭证另行登记。"),
    ("（四）基金托管人错付", "没有有效指令，基金托管人不得动用基金财产。\n（四）基金托管人错付"),
    ("基金财产的直接损失", "基金财产的全部损失"),
    ("按0.10%的年费率", "按0.20%的年费率"),
    ("双方均应保密", "双方均须保密"),
    ("用于营销", f"用于{'x' * len(MARKUP)}营销"),
    ("把基金财产与自有", "=1+1把基金财产与自有"),
    ("2026年3月16日", "2026年3月16日\n签订地点：上海"),
]  # fmt: skip


@pytest.fixture(scope="session")
def versions():
    """Two versions and their comparison."""
    text = sample()
    for old, new in EDITS:
        assert old in text
        text = text.replace(old, new, 1)
    # Readers take markup out; stored JSON may still hold it.
    new = from_text(text)
    agreements = [from_text(sample()), new.model_copy(update={"text": new.text.replace("x" * len(MARKUP), MARKUP)})]
    return agreements, extractor.compare(*agreements)
