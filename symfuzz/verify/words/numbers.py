"""Words about single numbers."""

from symfuzz.notation.reading import ranking as named_ranking
from symfuzz.numbers import ranking as rankings
from symfuzz.numbers.fuzzy import FuzzyNumber
from symfuzz.numbers.scalars import HALF, Expr
from symfuzz.verify.words.registry import WORDS, Context, Word, word


@word
def rank(context: Context, x: FuzzyNumber, ranking: str = "") -> Expr:
    return named_ranking(ranking)(x) if ranking else context.rank(x)


def _by(ranking: rankings.Ranking, name: str) -> Word:
    def ranked(context: Context, x: FuzzyNumber) -> Expr:
        return ranking(x)

    return Word(name, ranked)


WORDS.update(
    {w.name: w for w in (_by(each, name.replace("-", "_")) for name, each in rankings.RANKINGS.items())}
)


@word
def liou_wang(context: Context, x: FuzzyNumber, optimism: Expr = HALF) -> Expr:
    return rankings.liou_wang(optimism)(x)
