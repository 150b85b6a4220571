from extractor.compare.funds.context import Context
from extractor.compare.funds.likeness import Likeness
from extractor.compare.funds.profile import Profile
from tests.compare.funds.pairs import LIABILITY, SAFEKEEPING, agreement

VAULT = "金条存入地下金库。金库钥匙由两人分持。{}金库每季盘点一次。"
STOCK = "费用由基金管理人承担。"


def numbers(profile, words):
    return [number for number, sentence in enumerate(profile.sentences) if words in sentence.text]


def test_a_stock_sentence_is_told_by_its_passage_and_a_new_matter_by_its_words():
    left = Profile(agreement("qinglan", {SAFEKEEPING: VAULT.format(STOCK), LIABILITY: "骆驼商队遇沙暴的，运费加倍。"}))
    right = Profile(agreement("songtao", {SAFEKEEPING: VAULT.format(STOCK), LIABILITY: STOCK}))
    context = Context(left, right, Likeness(left, right).weights)
    (own,), (beside_the_vault, elsewhere) = numbers(left, STOCK), numbers(right, STOCK)
    assert context.surroundings(own, beside_the_vault) > 0.8 > 0.3 > context.surroundings(own, elsewhere)
    assert context.strangeness(own, elsewhere) == 0
    assert context.strangeness(numbers(left, "骆驼")[0], elsewhere) > 0.5
