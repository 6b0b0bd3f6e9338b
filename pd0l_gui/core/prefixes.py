"""Comparing words without writing them out."""

from pd0l_gui.core.budget import Budget
from pd0l_gui.core.words import CHUNK, Concat, Power, Run, Text, Word, factor, repeat, text_of


def common_prefix(u: Word, v: Word, budget: Budget) -> int:
    """The length of the longest common prefix of u and v."""
    return _Comparison(budget).common(u, v)


def _root(word: Word) -> Word | None:
    if isinstance(word, Run):
        return Text(chr(word.letter))
    return word.base if isinstance(word, Power) else None


class _Comparison:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        # Holding the nodes keeps their ids from being used again.
        self._known: dict[tuple[int, int], tuple[int, Word, Word]] = {}

    def common(self, u: Word, v: Word) -> int:
        if u is v:
            return u.length
        key = id(u), id(v)
        if key not in self._known:
            self._known[key] = self._walk([u], [v]), u, v
        return self._known[key][0]

    def _walk(self, left: list[Word], right: list[Word]) -> int:
        """Both words are stacks with their first part on top."""
        done = 0
        whole = True
        while left and right:
            self._budget.spend()
            u, v = left.pop(), right.pop()
            shorter = min(u.length, v.length)
            agree = self._at_once(u, v, shorter, whole)
            whole = False
            if agree is None:
                opens_left = not isinstance(u, Text | Run) and (u.length >= v.length or isinstance(v, Text | Run))
                left += _opened(u) if opens_left else [u]
                right += [v] if opens_left else _opened(v)
                continue
            done += agree
            if agree < shorter:
                break
            left += [factor(u, agree)] if u.length > agree else []
            right += [factor(v, agree)] if v.length > agree else []
        return done

    def _at_once(self, u: Word, v: Word, shorter: int, whole: bool) -> int | None:
        """How far u and v agree, if that can be told without opening either."""
        if shorter <= CHUNK or isinstance(u, Text) or isinstance(v, Text):
            self._budget.spend(shorter // 1024)
            return _common_text(text_of(u, 0, shorter), text_of(v, 0, shorter))
        x, y = _root(u), _root(v)
        if x and y and x.length == y.length:
            agree = self.common(x, y)
            return shorter if agree == x.length else agree
        if x and y and x.length + y.length < shorter:
            # Fine and Wilf: periodic words that agree this far agree throughout.
            enough = x.length + y.length
            agree = self.common(factor(u, 0, enough), factor(v, 0, enough))
            return shorter if agree == enough else agree
        return self.common(u, v) if u.length == v.length and not whole else None


def _opened(word: Word) -> list[Word]:
    if isinstance(word, Concat):
        return list(reversed(word.parts))
    assert isinstance(word, Power)
    return [repeat(word.base, word.count - 1), word.base]


def _common_text(u: str, v: str) -> int:
    if u == v:
        return len(u)
    low, high = 0, len(u)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if u[low:middle] == v[low:middle] else (low, middle)
    return low
