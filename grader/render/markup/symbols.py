"""The commands of the LaTeX subset that stand for a sign, a space, an accent or a style."""

from __future__ import annotations


def _table(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


LETTERS = _table(
    "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ "
    "lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ "
    "chi χ psi ψ omega ω ell ℓ partial ∂"
)
UPRIGHT = _table(
    "Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω "
    "infty ∞ nabla ∇ varnothing ⌀ emptyset ∅ degree ° prime ′ angle ∠ dots … ldots … cdots ⋯ "
    "forall ∀ vert | Vert ‖ | ‖ % % # # & & _ _ $ $"
)
OPERATORS = _table("times × cdot · div ÷ pm ± mp ∓ wedge ∧ otimes ⊗ circ ∘ ast ∗")
RELATIONS = _table(
    "le ≤ leq ≤ leqslant ⩽ ge ≥ geq ≥ geqslant ⩾ lt < gt > ne ≠ neq ≠ approx ≈ simeq ≃ sim ∼ equiv ≡ "
    "propto ∝ ll ≪ gg ≫ in ∈ perp ⊥ parallel ∥ mid ∣ to → rightarrow → leftarrow ← mapsto ↦ Rightarrow ⇒ "
    "Leftarrow ⇐ Leftrightarrow ⇔ implies ⟹ iff ⟺ uparrow ↑ downarrow ↓"
)
OPENING = _table("{ { lbrace { lceil ⌈ lfloor ⌊ langle ⟨ lvert | lVert ‖")
CLOSING = _table("} } rbrace } rceil ⌉ rfloor ⌋ rangle ⟩ rvert | rVert ‖")
LARGE = _table("sum ∑ prod ∏ int ∫ iint ∬ iiint ∭ oint ∮")
FUNCTIONS = {
    name: name
    for name in (
        *("sin", "cos", "tan", "cot", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh"),
        *("exp", "ln", "log", "max", "min", "lim", "det"),
    )
}

# Widths in em.
SPACES = {",": 0.17, ":": 0.22, ";": 0.28, " ": 0.33, "!": 0.0, "quad": 1.0, "qquad": 2.0}
ACCENTS = _table(
    "vec arrow overrightarrow arrow bar bar overline bar hat hat widehat hat tilde tilde dot dot ddot dots"
)
STYLES = _table("mathrm upright mathit italic mathbf bold boldsymbol bold mathcal script")
MATRICES = {
    "matrix": ("", ""),
    "array": ("", ""),
    "aligned": ("", ""),
    "pmatrix": ("(", ")"),
    "bmatrix": ("[", "]"),
    "Bmatrix": ("{", "}"),
    "vmatrix": ("|", "|"),
    "cases": ("{", ""),
}
FRACTIONS = ("frac", "dfrac", "tfrac")
TEXTS = ("text", "textrm", "mbox")
# Hints on size and position, which each output decides for itself.
IGNORED = frozenset(
    {"displaystyle", "textstyle", "limits", "nolimits"}
    | {size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")}
)
