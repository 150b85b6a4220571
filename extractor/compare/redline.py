"""Character redlines that never cut through a number or a term."""

import re
from typing import Literal

from rapidfuzz.distance import LCSseq

from extractor.language.lexicon import WORD_CLASSES
from extractor.language.numerals import ARABIC, HAN_DIGITS
from extractor.language.quantities import TIME_UNITS
from extractor.model.changes import RedlinePiece

_TERMS = (
    "基金合同 托管协议 法律法规 资产净值 份额净值 基金资产 基金财产 资产支持证券 招募说明书 年度报告 半年度报告"
    " 中期报告 季度报告 指令 账户 通知 报告 复核 核对 监督 核查 保管 保存 披露 公告 书面 电话 传真 及时 立即 损失"
    " 责任 承担 赔偿 规定 约定 指定 根据 依据 按照 依照 超过 低于 高于 证券 债券 股票 期货 交易 投资 管理 托管 资金"
    " 清算 结算 交收 估值 基金 协议 相关 有关 其他 其它 开立 开设 进行 执行 提供 发送 确认 终止 变更 生效 期限 比例"
    " 北京 上海 深圳 仲裁"
)
_WORDS = sorted({*WORD_CLASSES, *TIME_UNITS, *_TERMS.split()}, key=lambda word: (-len(word), word))
_TOKEN = re.compile(
    r"\d{4}年\d\d?月\d\d?日|"
    rf"\d\d?[:：]\d\d|{ARABIC}%?|[A-Za-z]+[+-]?|(?:百分之)?[{HAN_DIGITS}]+(?:分之[{HAN_DIGITS}]+)?|{'|'.join(_WORDS)}|.",
    re.DOTALL,
)


def redline(before: str, after: str) -> list[RedlinePiece]:
    """The equal and deleted pieces spell `before`; the equal and inserted spell `after`."""
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    pieces: list[RedlinePiece] = []
    deleted = inserted = ""

    def add(op: Literal["equal", "delete", "insert"], text: str) -> None:
        if text:
            pieces.append(RedlinePiece(op=op, text=text))

    steps = LCSseq.opcodes(old, new).as_list()
    for index, (tag, i1, i2, j1, j2) in enumerate(steps):
        gone, come = "".join(old[i1:i2]), "".join(new[j1:j2])
        # One character that happens to survive between two changes is noise.
        if tag == "equal" and (len(gone) > 1 or index in (0, len(steps) - 1)):
            add("delete", deleted)
            add("insert", inserted)
            add("equal", gone)
            deleted = inserted = ""
        else:
            deleted, inserted = deleted + gone, inserted + come
    add("delete", deleted)
    add("insert", inserted)
    return pieces
