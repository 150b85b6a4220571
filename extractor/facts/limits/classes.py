"""Whether a subject is a whole asset class. Any word beyond the frame around the class's name makes it a part."""

from extractor.language.patterns import Vocabulary, pattern

_WHEN = (
    "(?:每个|任何|任一)(?:交易日|工作日|估值日|时点|时候)|(?:交易)?日?日终|(?:正常|通常|一般)(?:市场)?情况下|建仓期?(?:完成|结束|满)后"
    "|(?:每个)?非?(?:开放|封闭|存续|运作)+期[内间]?|其[余他它](?:时[间候段]|期间)内?"
)
_WHO = "(?<!股票|债券)[本该]?基金(?:管理人|财产)?|组合内?|其(?![他它])"
_HOLDS = "投资|持[有仓]?|配置|买入|[保维]持|用于|控制|所"
_EVERY = "全部|所有|各[类种]|国内|依法|公开|发行|上市|经?中国证监会|核准|注册"
_MEASURE = (
    "资产|净值|品种|证券|金融工具|仓位|头寸|[市价]值|余额|规模|部分|占?比[例重率]?|范围|区间|[合累]计|总[计额和]?|之和"
)
_LINKS = "同时|主要|原则上|最[高低]|可以|应当?|以及|[且并但即则而须将可对在于以的为均都中类和及与或、，：]"
_FRAME = pattern("|".join((_WHEN, _WHO, _HOLDS, _EVERY, _MEASURE, _LINKS)))
_CLASSES = Vocabulary(
    {
        "stock": "^(?:境内)?(?:股票|A股(?:股票)?)(?:存托凭证|权证|港股通(?:标的?)?股票|优先股)*(?:等(?:权益|股票)?)?$",
        "bond": "^(?:债券(?:.{0,40}等固定收益)?|固定收益)$",
        "fund_units": "^(?:其[他它]|公募|募集|份额)*$",
    }
)


def whole_class(subject: str) -> str | None:
    return _CLASSES.first(_FRAME.sub("", subject))
