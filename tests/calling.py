"""Calling `pd0l` in this process, with its three streams."""

import io
import json
import sys
from typing import NamedTuple
from unittest import mock

from pd0l_gui.cli import main
from pd0l_gui.core.numerals import from_digits


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_int=from_digits)


def pd0l(*arguments, stdin=b"", merged=False):
    """With `merged`, `out` has both streams, as a terminal would show them."""
    given = io.TextIOWrapper(io.BytesIO(stdin.encode() if isinstance(stdin, str) else stdin))
    out = io.TextIOWrapper(io.BytesIO(), newline="\n")
    err = out if merged else io.TextIOWrapper(io.BytesIO(), newline="\n")
    with mock.patch.multiple(sys, stdin=given, stdout=out, stderr=err):
        status = main(list(map(str, arguments)))
    result = Result(status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())
    assert "has a bug" not in result.err, result.err
    return result
