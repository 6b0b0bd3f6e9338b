"""What `pd0l check` says of a word beyond its verdicts: the growth of one morphism, and the first repetitions."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from pd0l_gui.analysis.incidence import Incidence, incidence_of
from pd0l_gui.analysis.readings import prefix_of
from pd0l_gui.core.budget import Budget
from pd0l_gui.core.errors import PD0LError
from pd0l_gui.core.numerals import counted, shorten
from pd0l_gui.core.system import System
from pd0l_gui.core.words import Letter

_SEARCHED = 10_000  # letters
_WIDEST_MATRIX = 16


def portrait(system: System, budget: Budget) -> Iterator[str]:
    """Whatever can't be had is left out: the verdicts say what is wrong with a system."""
    with suppress(PD0LError):
        if incidence := incidence_of(system, budget):
            yield from _one_morphism(system, incidence)
    if system.spacer is None:
        with suppress(PD0LError):
            yield from _repetitions(system, budget)


def _one_morphism(system: System, incidence: Incidence) -> Iterator[str]:
    names = system.alphabet

    def listed(letters: Iterable[Letter]) -> str:
        return " ".join(names[letter] for letter in letters) or "(none)"

    if len(names) <= _WIDEST_MATRIX:
        rows = (f"{name}: {' '.join(map(shorten, row))}" for name, row in zip(names, incidence.matrix, strict=True))
        yield f"Incidence matrix: {'; '.join(rows)}"
    yield f"Primitive: {'yes' if incidence.primitive else 'no'}"
    yield f"Growing letters: {listed(incidence.growing)}"
    yield f"Bounded letters: {listed(incidence.bounded)}"
    if growth := incidence.growth:
        factors = [f"n^{growth.degree}"] * bool(growth.degree) + [f"{growth.rate:.6g}^n"] * (growth.rate > 1)
        yield f"Growth: the length of line n is of the order of {' * '.join(factors) or 1}"
    shares = [f"{name}: {share:.6g}" for name, share in zip(names, incidence.frequencies or (), strict=False)]
    yield f"Frequencies: {'; '.join(shares) or incidence.note}"


def _repetitions(system: System, budget: Budget) -> Iterator[str]:
    from pd0l_gui.analysis.repetitions import first_power

    text = prefix_of(system, "word", _SEARCHED, budget).text
    for k, name in (2, "square"), (3, "cube"):
        if not (found := first_power(text, k, budget)):
            yield f"First {name}: none in the first {counted(len(text), 'letter')}"
            return
        yield f"First {name}: at position {found.position}, with period {found.period}"
