import json

import pytest

from extractor.compare.peers import PeerBook
from tests.samples import edited, from_text, sample, tuoguan

CHECK = "（三）基金托管人应当核验指令的印鉴和要素。"
EXEMPTION = "因机房搬迁造成停机的，基金托管人不承担责任。"


def among(new, peers, lang="zh"):
    book = PeerBook(from_text(new), lang)
    for file, text in peers.items():
        book.add(from_text(text), file)
    return book.result([])


@pytest.fixture(scope="module")
def result():
    new = sample().replace("0.10%", "0.12%").replace(CHECK, f"（三）{EXEMPTION}")
    peers = {
        f"{n}.json": sample().replace("0.10%", rate).replace("18号", f"{n}号")
        for n, rate in enumerate(["0.05%", "0.10%", "0.10%", "0.12%", "0.15%"])
    }
    peers["3.json"] = peers["3.json"].replace(CHECK, "（三）")
    return among(new, {"money.json": sample("xiyue"), **peers, "itself.json": new})


def test_fees_stand_among_funds_of_its_kind(result):
    custody = next(standing for standing in result.standings if standing.key == "fees.custody")
    assert (result.kind, result.peers, custody.lower, custody.same, custody.higher) == ("bond", 5, 3, 1, 1)
    assert [(bucket.text, bucket.count, bucket.own) for bucket in custody.distribution] == [
        ("0.05%", 1, False),
        ("0.10%", 2, False),
        ("0.12%", 1, True),
        ("0.15%", 1, False),
    ]
    assert result.nearest[0].file == "3.json"


def test_duties_stand_among_all_peers(result):
    assert (result.all_peers, result.custodian_peers) == (6, 5)
    assert [(item.text, item.exemption, item.share(result)) for item in result.rare] == [(EXEMPTION, True, (0, 6))]
    assert [(item.text, item.duty, item.peers_with, item.share(result)) for item in result.lacking] == [
        ("托管人：审核指令", "check_instruction", 4, (5, 6))
    ]


def test_a_clause_that_a_peer_has_in_other_words_is_not_rare():
    ours = "基金托管人对其他机构实际控制的实物证券不承担保管责任。"
    theirs = "实物证券由资产托管人以外的机构实际控制的，资产托管人不负保管责任。"
    result = among(
        edited("（四）基金管理人应在重大", f"{ours}\n（四）基金管理人应在重大"),
        {"a": edited("（四）基金管理人应在重大", f"{theirs}\n（四）基金管理人应在重大")},
    )
    assert result.rare == result.lacking == []


def test_a_duty_left_to_the_fund_contract_is_said_to_be():
    chapter = sample().split("十四、基金管理人和基金托管人的更换\n")[-1].split("\n")[0]
    result = among(edited(chapter, "具体事宜见基金合同的约定。"), {"a": sample("xiyue")})
    referred = {item.duty: item.left_to_contract.citation for item in result.lacking if item.left_to_contract}
    assert referred["resolve_replacement"] == "十四"


def test_a_fund_contract_in_the_folder_is_left_out_with_a_word(tmp_path):
    (tmp_path / "book").mkdir()
    contract = from_text(sample("songtao")).model_copy(update={"document_type": "fund_contract"})
    for name, document in (("new", from_text(sample())), ("book/a", from_text(sample("xiyue"))), ("book/b", contract)):
        (tmp_path / f"{name}.json").write_text(document.model_dump_json(), "utf-8")
    run = tuoguan("compare", "new.json", "--peers", "book", "--json", cwd=tmp_path)
    assert (run.returncode, json.loads(run.stdout)["all_peers"]) == (0, 1)
    assert "b.json 是基金合同" in run.stderr.decode()


def test_positions_among_all_peers_with_this_custodians_record_apart():
    sister = sample("xiyue").replace("北岭证券股份有限公司", "望海银行股份有限公司")
    twin = sample().replace("18号", "19号")
    result = among(sample("songtao"), {"a": sample(), "b": twin, "c": sample("xiyue"), "d": sister})
    joint = next(standing for standing in result.positions if standing.point == "joint_liability")
    assert (joint.peers, joint.same, joint.custodian_peers, joint.custodian_same) == (4, 0, 1, 0)
    assert [(s.position, s.count, s.custodian_count, [p.file for p in s.precedents]) for s in joint.distribution] == [
        ("several", 0, 0, []),
        ("joint_with_recourse", 2, 1, ["d", "c"]),
        ("joint", 2, 0, ["a"]),
    ]
    assert "向另一方追偿" in joint.distribution[1].precedents[0].evidence[0].quote


def test_a_peer_whose_positions_were_not_read_is_not_counted_as_silent():
    book = PeerBook(from_text(sample()), "zh")
    book.add(from_text(sample("xiyue")).model_copy(update={"positions": None}), "a")
    assert {standing.peers for standing in book.result([]).positions} == {0}


def test_a_limit_for_all_times_stands_beside_a_peers_for_its_open_periods():
    for new, peer, key in (("qinglan", "songtao", "limits.leverage"), ("songtao", "qinglan", "limits.leverage.open")):
        (standing,) = (each for each in among(sample(new), {"a": sample(peer)}).standings if each.key == key)
        assert (standing.peers, standing.same) == (1, 1)


def test_the_same_words_are_not_rare_though_their_obligor_was_read_otherwise():
    peer = from_text(sample().replace("18号", "19号")).model_copy(deep=True)
    for duty in peer.obligations:
        duty.obligor, duty.duty = ["registrar"], None
    book = PeerBook(from_text(sample()), "zh")
    book.add(peer, "a")
    assert book.result([]).rare == []
