"""Letters and users' text in LaTeX, for pdflatex with its default fonts and the AMS packages alone."""

import re
import unicodedata

from pd0l_gui.core.system import split_name

# The default encoding has these only in the typewriter font, or under another sign's code.
_TEXT = {
    **{char: "\\" + char for char in "#$%&_"},
    **{char: rf"{{\ttfamily\char{ord(char)}}}" for char in '"^~`'},
    # A line break before [ or * would take them for its options.
    **{char: f"{{{char}}}" for char in "[]*"},
    **{"ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ø": r"\o{}", "Ø": r"\O{}"},
    **{"ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}", "¡": "!`", "¿": "?`", "␣": r"{\ttfamily\char32}"},
    **{"“": "``{}", "”": "''{}", "‘": "`{}", "’": "'{}", "–": "--{}", "—": "---{}", "…": r"\dots{}"},
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323\u0331",
                    "`'^~=u.\"rHvcdb", strict=True))  # fmt: skip
_GREEK = (
    "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda "
    "μ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi "
    "ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega"
)
_SIGNS = (
    "∘ circ • bullet ⋆ star ★ bigstar ∗ ast · cdot × times ÷ div ± pm ⊕ oplus ⊗ otimes ≠ neq ≤ leq ≥ geq ∼ sim "
    "≈ approx ≡ equiv ∣ mid ¬ neg ∧ wedge ∨ vee ∞ infty ∈ in ∅ emptyset ⊥ bot ⊤ top → to ← leftarrow ↑ uparrow "
    "↓ downarrow ↦ mapsto ⟨ langle ⟩ rangle □ square ■ blacksquare △ triangle ▲ blacktriangle ◇ Diamond ○ bigcirc "
    "♠ spadesuit ♣ clubsuit ♥ heartsuit ♦ diamondsuit ♯ sharp ♭ flat † dagger ℓ ell ⋯ cdots ⋮ vdots ✓ checkmark "
    "\\ backslash { lbrace } rbrace | vert"
)
_MATH = {
    **{char: "\\" + name for char, name in re.findall(r"(\S) (\w+)", f"{_GREEK} {_SIGNS}")},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", (rf"\mathrm{{{char}}}" for char in "ABEZHIKMNOPTXo"), strict=True)),
    **{"<": "<", ">": ">", "−": "-", "′": "{}'", "°": r"{}^\circ", "µ": r"\mu", "§": r"\mathsection"},
}
# Computer Modern's own visible space is too faint beside sans serif letters.
_SPACER = r"\text{\kern.06em\rule{.06em}{.2em}\rule{.36em}{.06em}\rule{.06em}{.2em}\kern.06em}"


def text_tex(text: str) -> str:
    """Any text, for text mode, on one line. What the fonts lack is shown by its code, as in [U+4E2D]."""
    # Typed dashes and quotes would join into longer ones.
    pieces = re.split(r"(?<=[-'!?])(?=[-'’”–—‘“])", unicodedata.normalize("NFC", text))
    return "{}".join("".join(map(_character, piece)) for piece in pieces)


def letter_tex(name: str) -> str:
    """A letter's name, for math mode. It is one atom, so a power may follow."""
    stem, subscript = split_name(name)
    if stem == "␣":
        tex = _SPACER
    elif stem in _MATH:
        tex = f"{{{_MATH[stem]}}}"
    elif stem.isascii() and stem.isalnum():
        tex = rf"\mathsf{{{stem}}}"
    else:
        tex = rf"\text{{\upshape\sffamily {text_tex(stem)}}}"
    return rf"{tex}_{{\mathsf{{{subscript}}}}}" if subscript else tex


def _character(char: str) -> str:
    if char in _TEXT:
        return _TEXT[char]
    if char in _MATH:
        return f"${{{_MATH[char]}}}$"
    if char.isspace():
        return " "
    if " " < char <= "~":
        return char
    return _accented(char) or _script(char) or f"{{[}}U+{ord(char):04X}{{]}}"


def _accented(char: str) -> str | None:
    base, *marks = unicodedata.normalize("NFD", char)
    if len(marks) != 1 or marks[0] not in _ACCENTS or not (base.isascii() and base.isalpha()):
        return None
    accent = _ACCENTS[marks[0]]
    dotless = "\\" if base in "ij" and accent not in "cdb" else ""
    return f"\\{accent}{{{dotless}{base}}}"


def _script(char: str) -> str | None:
    kind, _, code = unicodedata.decomposition(char).partition(" ")
    if kind not in ("<super>", "<sub>") or " " in code:
        return None
    return rf"\text{kind[1:-1]}script{{{_character(chr(int(code, 16)))}}}"
