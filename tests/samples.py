"""The sample agreements, small agreements built around a clause, and facts as short strings."""

import os
import subprocess
import sys
import tempfile
import tomllib
from functools import cache
from pathlib import Path

import pytest

import extractor

ROOT = Path(__file__).parent.parent
CORPORA = ROOT / "corpora"
SHARED = Path(os.environ.get("TUOGUAN_SHARED", ROOT.parent / "shared"))
ANSWERS = tomllib.loads((CORPORA / "answers.toml").read_text("utf-8"))
needs_shared = pytest.mark.skipif(
    not (SHARED / "corpus").is_dir(), reason=f"no published agreements in {SHARED}; set TUOGUAN_SHARED"
)
MARKUP = "<img src=x onerror=alert`1`><script>document.title=1</script>[red]"
SUPERVISION, FEES, INSTRUCTIONS, DISPUTES = (
    "基金托管人对基金管理人的业务监督和核查",
    "基金费用",
    "指令的发送、确认及执行",
    "争议解决方式",
)


def sample(name="qinglan"):
    return (CORPORA / f"{name}.txt").read_text("utf-8")


def edited(old, new, name="qinglan"):
    assert old in sample(name)
    return sample(name).replace(old, new, 1)


def from_bytes(content, name="agreement.txt", **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content)
        return extractor.extract(path, **options)


@cache
def from_text(text):
    return from_bytes(text.encode())


def with_chapter(title, body, fund="晴川均衡混合型证券投资基金"):
    return from_text(
        f"{fund}托管协议\n基金管理人：晴川基金管理有限公司\n基金托管人：枫桥银行股份有限公司\n"
        f"一、托管协议当事人\n见封面。\n二、{title}\n{body}\n三、托管协议的效力\n盖章后生效。\n"
    )


def words(*values):
    return " ".join("-" if value is None else str(value) for value in values)


def limits_of(agreement):
    return [words(x.metric, x.min, x.max, x.unit, x.base, x.phase, x.cure and x.cure.value) for x in agreement.limits]


def facts_of(agreement):
    """In the form of corpora/answers.toml."""
    dispute = agreement.dispute
    return {
        "fund": agreement.fund.name,
        **{role: [party.name, party.registered_capital] for role, party in agreement.parties},
        "venue": words(dispute.method, dispute.institution_code, dispute.seat),
        "fees": [words(f.kind, f.share_class, f.rate, f.payment and f.payment.value) for f in agreement.fees],
        "limits": limits_of(agreement),
    }


def codes(agreement):
    return [notice.code for notice in agreement.warnings]


def refusal(content, name="agreement.txt", **options):
    with pytest.raises(extractor.TuoguanError) as caught:
        from_bytes(content, name, **options)
    return caught.value


def tuoguan(*arguments, cwd, **environment):
    """The command as a user runs it."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8", "COLUMNS": "80", **environment}
    run = subprocess.run(
        [sys.executable, "-m", "extractor", *map(str, arguments)], cwd=cwd, env=environment, capture_output=True
    )
    assert b"Traceback" not in run.stderr
    return run
