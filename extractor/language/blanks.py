"""What a draft leaves to be filled in."""

import re

BLANK = re.compile(
    r"(?m)(?=[_＿【\[〔（Xx×*T待%个名住注法成])"  # for speed: must hold the first character of each branch
    r"(?:_{2,}|＿+|[【\[〔] ?[●•*×Xx…_]{0,6} ?[】\]〕]|[【\[（]待[定补填确]\w{0,4}[】\]）]"
    r"|(?<![A-Za-z])[Xx×*]{2,}(?![A-Za-z])"
    r"|(?<![A-Za-z])X(?=%|个)"
    r"|TBD|TODO|待补充|(?<=[的为过于按])%|(?<=[在于起后前])个(?:工作日|交易日|月)"
    r"|^(?:名称|住所|注册地址|法定代表人|注册资本|成立(?:日期|时间))：$)"
)
