"""A title for each topic under which the catalogues' examples are read."""

from tests.samples import DISPUTES, FEES, INSTRUCTIONS, SUPERVISION

TITLES = {
    "supervision": SUPERVISION,
    "safekeeping": "基金财产的保管",
    "instructions": INSTRUCTIONS,
    "settlement": "交易及清算交收安排",
    "valuation": "基金资产净值计算和会计核算",
    "disclosure": "基金信息披露",
    "fees": FEES,
    "replacement": "基金管理人和基金托管人的更换",
    "termination": "托管协议的变更、终止与基金财产的清算",
    "liability": "违约责任",
    "disputes": DISPUTES,
    "miscellaneous": "其他事项",
}
