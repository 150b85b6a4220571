from hypothesis import given
from hypothesis import strategies as st

from extractor.compare.comparison import compare_agreements
from extractor.compare.versions.passages import passages
from tests.samples import from_text, with_chapter

PARTS = [
    "\n（一）",
    "\n（二）",
    "\n",
    "\n1、",
    "托管人应核对印鉴。",
    "托管人须核对金额；",
    "管理人应保存凭证。",
    "余额不足的，",
    "……",
]
BODIES = st.lists(st.sampled_from(PARTS), max_size=12).map("".join)


@given(BODIES, BODIES, st.sampled_from(["", "\n（本页无正文）"]))
def test_the_passages_spell_both_texts_whole(before, after, ending):
    old, new = with_chapter("指令", before), from_text(with_chapter("指令", after).text + ending)
    found = passages(old.text, new.text, compare_agreements([old, new], "zh").pairs[0].clauses)
    for text, side, absent in ((old.text + "\n", "old", "insert"), (new.text + "\n", "new", "delete")):
        spelled = ["".join(piece.text for piece in passage.redline if piece.op != absent) for passage in found]
        assert "".join(spelled) == text
        assert spelled == [text[slice(*getattr(passage, side))] for passage in found]
        assert all(words.endswith("\n") for words in spelled if words)
