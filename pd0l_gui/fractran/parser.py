"""Reads a `.frac` file line by line, so that one mistake does not hide the others."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from typing import NamedTuple

from pd0l_gui.core.budget import Budget
from pd0l_gui.core.errors import LimitReached, PD0LError, Place, Problem
from pd0l_gui.core.numerals import spell
from pd0l_gui.fractran.arithmetic import is_prime
from pd0l_gui.fractran.compose import Draft, compose
from pd0l_gui.fractran.limits import MAX_FRACTIONS, MAX_PRIME_DIGITS
from pd0l_gui.fractran.program import DEFINITIONS, Program
from pd0l_gui.fractran.syntax import NAME, Item, Span, checked_name, items_in, number_in, product_in

MAX_CHARACTERS = 10**6
MAX_PROBLEMS = 100

_SETTINGS = ("title", "about", "format", "input", "primes", "encoding")
_HEADER = re.compile(rf"\s*({NAME})\s*:")
_DECLARATION = re.compile(rf"({NAME})\s*=")
_SEPARATED = re.compile(r"[^,;\s][^,;]*")
_BRACKETS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
_BRACKET = re.compile(r"[()\[\]{}⟨⟩]")
# One character for one, so that columns stay true.
_LOOK_ALIKES = str.maketrans("′’‘ʹ´₀₁₂₃₄₅₆₇₈₉–\u200b\ufeff", "'''''0123456789-  ")


class ParsedProgram(NamedTuple):
    """The program is None if any problem is an error."""

    program: Program | None
    problems: tuple[Problem, ...]


def parse_program(text: str, budget: Budget) -> ParsedProgram:
    """Raises nothing but Cancelled."""
    parser = _Parser(budget)
    program = None
    try:
        program = parser.parse(text)
    except PD0LError as error:
        parser.problems.append(error.problem)
    except _Enough as enough:
        parser.problems.append(Problem(*enough.args))
    problems = tuple(sorted(parser.problems, key=lambda problem: (problem.place is None, problem.place or Place(1))))
    return ParsedProgram(None if parser.failed else program, problems)


def program_from(text: str) -> Program:
    """Raises the first error, if there is one."""
    program, problems = parse_program(text, Budget())
    if program is None:
        first = next(problem for problem in problems if problem.severity == "error")
        raise PD0LError(first.message, first.place)
    return program


class _Enough(Exception):
    """Reading on is pointless. The arguments are those of a Problem."""


class _Parser:
    def __init__(self, budget: Budget) -> None:
        self.problems: list[Problem] = []
        self._budget = budget
        self._draft = Draft()
        self._given: dict[str, int] = {}
        self._prime_names: dict[int, str] = {}
        self._fractions = 0
        # The fractions of a state, or of a flat program, may run over several lines.
        self._bodies: list[tuple[list[Item], list[Span]]] = [(self._draft.flat, [])]

    @property
    def failed(self) -> bool:
        return any(problem.severity == "error" for problem in self.problems)

    def _report(self, problem: Problem) -> None:
        if len(self.problems) < MAX_PROBLEMS or (problem.severity == "error" and not self.failed):
            self.problems.append(problem)
        elif problem.severity == "error":
            raise _Enough(f"Reading stopped after {MAX_PROBLEMS} problems. Mend these first.")

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        self._budget.check()
        try:
            yield
        except PD0LError as error:
            if isinstance(error, LimitReached) and error.limit == "time":
                raise
            self._report(error.problem)

    def parse(self, text: str) -> Program:
        if len(text) > MAX_CHARACTERS:
            raise LimitReached("fixed", f"This file has more than {MAX_CHARACTERS:,} characters, the limit for files.")
        for number, line in enumerate(text.splitlines(), 1):
            if line:
                with self._reporting():
                    self._line(line, number)
        for items, spans in self._bodies:
            for span in _separated(self._unbracketed(spans)):
                with self._reporting():
                    self._add(items, items_in(span, self._budget))
        if not self._fractions and not self.failed:
            raise PD0LError("There are no fractions yet. Write some, such as “9/2, 5/3”.", Place(1))
        return compose(self._draft, self._report, self._budget)

    def _add(self, items: list[Item], new: list[Item]) -> None:
        self._fractions += len(new)
        if self._fractions > MAX_FRACTIONS:
            message = f"This program has more than {MAX_FRACTIONS:,} fractions, the limit for programs."
            raise _Enough(message, new[-1].place)
        items += new

    def _line(self, raw: str, number: int) -> None:
        line = Span(raw.partition("#")[0].translate(_LOOK_ALIKES), number)
        header = _HEADER.match(line.text)
        body = line.cut(header.end() if header else 0)
        if header:
            name = line.cut(*header.span(1))
            if name.text.lower() in _SETTINGS:
                self._setting(name, body, raw[header.end() :].strip())
                return
            self._state(name, body)
        if body.text:
            self._bodies[-1][1].append(body)

    def _state(self, name: Span, body: Span) -> None:
        close = get_close_matches(checked_name(name).lower(), _SETTINGS, 1, 0.75)
        if body.text and not re.search(r"->|→|↦|\\to", body.text) and (close or "/" not in body.text):
            advice = f"Did you mean “{close[0]}:”?" if close else f"The settings are {', '.join(_SETTINGS)}."
            message = f"“{name.text}:” is no setting, and a state needs arrows, as in “1/2 -> {name.text}”. {advice}"
            raise PD0LError(message, name.place)
        if first := self._draft.state_places.get(name.text):
            message = f"The state {name.text} already has line {first.line}. Put all its fractions there."
            self._report(Problem(message, name.place))
        self._draft.state_places.setdefault(name.text, name.place)
        self._bodies.append((self._draft.states.setdefault(name.text, []), []))

    def _setting(self, name: Span, value: Span, literal: str) -> None:
        key, draft = name.text.lower(), self._draft
        if key not in ("about", "primes") and self._given.setdefault(key, name.line) != name.line:
            raise PD0LError(f"“{key}:” is already given in line {self._given[key]}. Keep one of them.", name.place)
        if key == "title":
            draft.title = literal
        elif key == "about":
            draft.about.append(literal)
        elif key == "primes":
            for span in _separated([value]):
                with self._reporting():
                    self._declare(span)
        elif key == "encoding":
            word = value.text.strip("\"'“”").lower()
            known = [encoding for encoding, definition in DEFINITIONS.items() if word in (encoding, definition)]
            if not known:
                raise PD0LError("The encoding must be erasing, prefix or sparse.", value.place)
            draft.encoding = known[0]
        elif not value.text:
            raise PD0LError(f"A number must follow “{key}:”.", name.place)
        elif key == "input":
            draft.input, draft.input_place = product_in(value, self._budget), value.place
        elif (version := number_in(value, self._budget)) > 1:
            raise _Enough(f"This file is in format {spell(version)}, and this PD0L reads only format 1.", value.place)
        elif version < 1:
            raise PD0LError("The only format is 1.", value.place)

    def _declare(self, span: Span) -> None:
        match = _DECLARATION.match(span.text)
        if not match or not (value := span.cut(match.end())).text or "=" in value.text:
            raise PD0LError("Give each name its prime, with commas between, as in “primes: a = 2, b = 7”.", span.place)
        name, prime = checked_name(span.cut(*match.span(1))), number_in(value, self._budget)
        if name in self._draft.primes:
            raise PD0LError(f"{name} already has a prime. Keep one of them.", span.place)
        if prime >= 10**MAX_PRIME_DIGITS:
            raise LimitReached("fixed", f"A name's prime may have at most {MAX_PRIME_DIGITS} digits.", value.place)
        if not is_prime(prime):
            raise PD0LError(f"{spell(prime)} is not a prime. Choose one, or leave {name} out here.", value.place)
        if (owner := self._prime_names.setdefault(prime, name)) != name:
            raise PD0LError(f"{spell(prime)} is already the prime of {owner}. Choose another.", value.place)
        self._draft.primes[name] = prime

    def _unbracketed(self, spans: list[Span]) -> list[Span]:
        """The list without a pair of brackets round all of it."""
        if not spans or spans[0].text[0] not in _BRACKETS:
            return spans
        opener, depth = spans[0].text[0], 0
        inner = [spans[0].cut(1), *spans[1:]]
        for span in spans:
            for bracket in _BRACKET.finditer(span.text):
                self._budget.check()
                depth += 1 if bracket[0] in _BRACKETS else -1
                if not depth:
                    whole = span is spans[-1] and span.text[bracket.start() :] == _BRACKETS[opener]
                    return [*inner[:-1], inner[-1].cut(0, -1)] if whole else spans
        message = f"This “{opener}” is never closed. Add a “{_BRACKETS[opener]}”."
        self._report(Problem(message, replace(spans[0].place, length=1)))
        return inner


def _separated(spans: list[Span]) -> Iterator[Span]:
    for span in spans:
        for match in _SEPARATED.finditer(span.text):
            yield span.cut(*match.span())
