"""Whether each letter has a working rule at every index, and each rule an index where it applies.

Where the guards follow a short pattern, a few indices tell all. Elsewhere only some are tried: what fails there is
an error all the same, and generation finds the rest.
"""

import time
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping

from pd0l_gui.core.errors import PD0LError, Place
from pd0l_gui.core.expressions import Expr, as_function, uses_index
from pd0l_gui.core.morphisms import Morphisms
from pd0l_gui.core.numerals import spell
from pd0l_gui.core.rules import Rule, terms_in
from pd0l_gui.core.words import Letter
from pd0l_gui.language.report import Report
from pd0l_gui.language.vocabulary import length_at

_MOST_SAMPLES = 4096
_PROBES = 32  # at each end of the period
_SECONDS = 1.5  # of processor time, for arithmetic on huge numbers; the rest is left to generation


class _OutOfTime(Exception):
    pass


class Coverage:
    def __init__(self, morphisms: Morphisms, exponent_places: Mapping[int, Place], report: Report) -> None:
        self._morphisms = morphisms
        self._places = exponent_places
        self._report = report
        self._deadline = time.thread_time() + _SECONDS

    def check(self, letters: Iterable[Letter]) -> None:
        try:
            for letter in letters:
                with self._report.attempt(self._morphisms.rules_of(letter)[-1].place):
                    self._check_letter(letter)
        except _OutOfTime:
            return

    def _tick(self) -> None:
        self._report.budget.check()
        if time.thread_time() > self._deadline:
            raise _OutOfTime

    def _indices(self, letter: Letter) -> tuple[list[int], bool]:
        """The indices to try, and whether they show every choice of rule."""
        p, pattern = self._morphisms.period, self._morphisms.pattern(letter)
        most = _MOST_SAMPLES + len(pattern.cuts)
        if samples := pattern.samples(p, most):
            return samples, True
        choices = self._morphisms.choice_pattern(letter).samples(p, most)
        edges = [cut + step for cut in pattern.cuts for step in (-1, 0)]
        return sorted({*(choices or ()), *edges, *range(_PROBES), *range(p - _PROBES, p)}), bool(choices)

    def _check_letter(self, letter: Letter) -> None:
        indices, complete = self._indices(letter)
        left = set(indices)
        earlier: set[tuple[Expr | None, Expr | None]] = set()
        for rule in self._morphisms.rules_of(letter):
            self._tick()
            taken = self._where(rule, [i for i in _under_header(rule, indices) if i in left])
            left.difference_update(taken)
            hidden = earlier & {(None, None), (rule.header, None), (None, rule.guard), (rule.header, rule.guard)}
            earlier.add((rule.header, rule.guard))
            if not taken and (complete or hidden):
                self._never(rule, indices)
                continue
            with self._report.attempt(rule.place):
                self._check_exponents(rule, taken)
        if left:
            self._morphisms.rule(letter, min(left))  # raises the error that generation would

    def _where(self, rule: Rule, indices: list[int]) -> list[int]:
        if not rule.guard:
            return indices
        holds, found = as_function(rule.guard), []
        for k, i in enumerate(indices):
            if not k % 8:
                self._tick()
            try:
                found += [i] if holds(i) else []
            except PD0LError as error:
                raise PD0LError(f"At index {spell(i)}: {error.message}", error.place or rule.place) from None
        return found

    def _never(self, rule: Rule, indices: list[int]) -> None:
        name, last = self._morphisms.alphabet[rule.letter], self._morphisms.period - 1
        reason = f"earlier rules for {name} take every index where it would. The first rule that applies wins"
        try:
            if not self._where(rule, _under_header(rule, indices)) and self._indices(rule.letter)[1]:
                reason = f"its condition holds at no index from 0 to {spell(last)}"
                reason += "" if last else ". Set “period:” for more morphisms"
        except PD0LError:
            pass  # a guard that is never reached may fail
        self._report.warn(f"This rule never applies: {reason}.", rule.place)

    def _check_exponents(self, rule: Rule, indices: list[int]) -> None:
        exponents = [term.exponent for term in terms_in(rule.image) if term.exponent]
        if not any(map(uses_index, exponents)):
            length_at(rule.image if exponents else (), 0, self._places, self._tick)
            return
        for i in indices:
            try:
                length_at(rule.image, i, self._places, self._tick)
            except PD0LError as error:
                name = self._morphisms.alphabet[rule.letter]
                raise PD0LError(f"In the rule for {name} at index {spell(i)}: {error.message}", error.place) from None


def _under_header(rule: Rule, indices: list[int]) -> list[int]:
    if not rule.header:
        return indices
    ranges = rule.header.ranges
    return sorted({i for low, high in ranges for i in indices[bisect_left(indices, low) : bisect_right(indices, high)]})
