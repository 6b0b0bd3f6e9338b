"""From what a `.frac` file says to a program: states are checked, names get primes, and fractions their values."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from fractions import Fraction

from pd0l_gui.core.budget import Budget
from pd0l_gui.core.errors import LimitReached, PD0LError, Place, Problem
from pd0l_gui.fractran.arithmetic import unused_primes, value_of
from pd0l_gui.fractran.compiler import flattened
from pd0l_gui.fractran.limits import MAX_FRACTION_DIGITS, MAX_NAMES
from pd0l_gui.fractran.program import MIRROR, OUTPUT_PRIMES, Encoding, Instruction, Powers, Program, State
from pd0l_gui.fractran.syntax import Item, Product
from pd0l_gui.fractran.writer import product_text


@dataclass
class Draft:
    """What the lines of a file have said, with names not yet resolved."""

    flat: list[Item] = field(default_factory=list)
    states: dict[str, list[Item]] = field(default_factory=dict)
    state_places: dict[str, Place] = field(default_factory=dict)
    primes: dict[str, int] = field(default_factory=dict)
    input: Product | None = None
    input_place: Place | None = None
    encoding: Encoding = "prefix"
    title: str = ""
    about: list[str] = field(default_factory=list)

    @property
    def items(self) -> list[Item]:
        return self.flat + [item for items in self.states.values() for item in items]

    @property
    def products(self) -> list[Product]:
        return [side for item in self.items for side in (item.above, item.below)] + [self.input or {}]


def compose(draft: Draft, report: Callable[[Problem], None], budget: Budget) -> Program:
    """The program is worth something only if no error was reported."""
    for problem in _misplaced(draft):
        report(problem)
    lines = _lines(draft, report, budget)
    primes = _primes(draft, lines, budget)

    def instructions(items: list[Item]) -> tuple[Instruction, ...]:
        found = []
        for item in items:
            budget.check()
            try:
                found.append(_instruction(item, primes))
            except PD0LError as error:
                report(error.problem)
        return tuple(found)

    flat = instructions(draft.flat)
    states = tuple(State(name, instructions(items)) for name, items in lines.items())
    default: Product = {} if states else {2: 1}
    start = _powers(default if draft.input is None else draft.input, primes)
    if states:
        flat, start = flattened(states, primes), (*start, (primes[states[0].name], 1))
    return Program(flat, start, primes, states, draft.encoding, draft.title, "\n".join(draft.about), draft.input_place)


def _misplaced(draft: Draft) -> Iterator[Problem]:
    if draft.flat and draft.states:
        yield Problem(
            "This comes before the first state. Begin its line with a state, as in “α:”.", draft.flat[0].place
        )
    elif item := next((item for item in draft.flat if item.target), None):
        yield Problem("An arrow leads from a state to a state. Begin the line with one, as in “α:”.", item.place)
    for name, items in draft.states.items():
        for item in items:
            if not item.target:
                yield Problem(f"Say which state comes after this fraction, as in “-> {name}”.", item.place)


def _lines(draft: Draft, report: Callable[[Problem], None], budget: Budget) -> dict[str, list[Item]]:
    """Each state's instructions. A state that is only pointed to gets an empty line."""
    lines: dict[str, list[Item]] = {name: [] for name in draft.states}
    for name, items in draft.states.items():
        for item in items:
            budget.check()
            target = item.target
            if target == name + MIRROR and target not in draft.states:
                target = name
            if target == name and name + MIRROR in draft.states:
                message = f"{name} loops, so {name}{MIRROR} is its mirror. Give the state {name}{MIRROR} another name."
                report(Problem(message, item.target_place))
            if target and target not in lines:
                lines[target] = []
                report(Problem(_no_line(target, list(draft.states)), item.target_place, "warning"))
            if target:
                lines[name].append(replace(item, target=target))
    return lines


def _no_line(target: str, states: list[str]) -> str:
    close = get_close_matches(target[:40], [name[:40] for name in states[:200]], 1, 0.75)
    advice = f"Did you mean {close[0]}?" if close else f"If that is meant, add the line “{target}:”."
    return f"The state {target} has no line, so the program halts there. {advice}"


def _primes(draft: Draft, lines: dict[str, list[Item]], budget: Budget) -> dict[str, int]:
    """States come first, each followed by its mirror, then registers as they appear."""
    names = []
    for name, items in lines.items():
        names += [name, name + MIRROR] if any(item.target == name for item in items) else [name]
    bases = [base for product in draft.products for base in product]
    names = list(dict.fromkeys([*names, *(base for base in bases if isinstance(base, str)), *draft.primes]))
    if len(names) > MAX_NAMES:
        raise LimitReached("fixed", f"This program has more than {MAX_NAMES:,} names, the limit for programs.")
    numbers = [base for base in bases if isinstance(base, int)]
    fresh = unused_primes([*OUTPUT_PRIMES, *draft.primes.values(), *numbers], budget)
    return {name: draft.primes.get(name) or next(fresh) for name in names}


def _powers(product: Product, primes: dict[str, int]) -> Powers:
    return tuple((primes[base] if isinstance(base, str) else base, exponent) for base, exponent in product.items())


def _instruction(item: Item, primes: dict[str, int]) -> Instruction:
    above, below = (value_of(_powers(side, primes), MAX_FRACTION_DIGITS) for side in (item.above, item.below))
    if above is None or below is None:
        message = (
            f"A numerator or denominator may have at most {MAX_FRACTION_DIGITS:,} digits. Only the input may have more."
        )
        raise LimitReached("fixed", message, item.place)
    text = "/".join(product_text(side.items(), {}) for side in (item.above, item.below))
    return Instruction(Fraction(above, below), text, item.target, item.place)
