"""Parse a formula such as `log(sales) ~ month + hdd65 + pdl(log(real_price), 12, 2)`. It is never evaluated."""

import re
from dataclasses import dataclass
from typing import NoReturn

LONGEST = 2000
DEEPEST = 20
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<quote>["']?)(?P<date>\d{4}-\d\d(?:-\d\d)?)(?P=quote)(?![\d.])
        | (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)
        | (?P<name>[^\W\d]\w*(?:\.\d+[cfCF]?)?)
        | (?P<sign>[-+*:/^~(),])
    )""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Expression:
    """A `number`, `date` or `name` with its text, or a `call` or `operator` with its name and arguments."""

    kind: str
    text: str
    arguments: tuple["Expression", ...] = ()

    def __str__(self) -> str:
        if self.kind == "call":
            return f"{self.text}({', '.join(map(str, self.arguments))})"
        if self.kind == "operator":
            left, right = self.arguments
            return f"{left._within(_RANK[self.text])} {self.text} {right._within(_RANK[self.text] + 1)}"
        return self.text

    def _within(self, rank: int) -> str:
        return f"({self})" if self.kind == "operator" and _RANK[self.text] < rank else str(self)


_RANK = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}


@dataclass(frozen=True)
class Formula:
    """What is explained, and the terms that explain it."""

    left: Expression
    terms: tuple[Expression, ...]
    has_intercept: bool


def parse_formula(text: str) -> Formula:
    """The parts of a formula. A ValueError says where it is wrong."""
    if len(text) > LONGEST:
        raise ValueError(f"The formula is longer than {LONGEST:,} characters. Shorten it.")
    return _Parser(text).formula()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.place, self.depth = text.rstrip(), 0, 0

    def formula(self) -> Formula:
        left = self.expression(1)
        self.expect("~")
        terms, has_intercept = [self.expression(2)], True
        while sign := self.take("+", "-"):
            place, term = self.place, self.expression(2)
            if sign == "+":
                terms.append(term)
            elif term.text == "1":
                has_intercept = False
            else:
                self.place = place
                self.fail("`1` (a difference needs brackets around it)")
        if self.place < len(self.text):
            self.fail("`+` and another term")
        numbers = {term.text for term in terms if term.kind == "number"}
        if numbers - {"0", "1"}:
            raise ValueError("A number alone is not a term. Type known coefficients under `coefficients`.")
        return Formula(left, tuple(t for t in terms if t.kind != "number"), has_intercept and "0" not in numbers)

    def expression(self, rank: int) -> Expression:
        if rank > max(_RANK.values()):
            return self.atom()
        left = self.expression(rank + 1)
        signs = [sign for sign in (*_RANK, ":") if _RANK.get(sign, _RANK["*"]) == rank]
        for _ in range(DEEPEST):
            if not (sign := self.take(*signs)):
                break
            left = Expression("operator", sign.replace(":", "*"), (left, self.expression(rank + 1)))
        return left

    def atom(self) -> Expression:
        if self.take("("):
            [inner] = self.bracketed(several=False)
            return inner
        sign = self.take("-")
        token = _TOKEN.match(self.text, self.place)
        kind = next((kind for kind in ("date", "number", "name") if token and token[kind]), None)
        if not token or not kind or (sign and kind != "number"):
            self.fail("a number" if sign else "a name, a number or a bracket")
        self.place = token.end()
        if kind == "name" and self.take("("):
            return Expression("call", token[kind].lower(), self.bracketed(several=True))
        return Expression(kind, sign + token[kind].lower())

    def bracketed(self, several: bool) -> tuple[Expression, ...]:
        self.depth += 1
        if self.depth > DEEPEST:
            self.fail("fewer brackets")
        inner = [self.expression(1)]
        while several and self.take(","):
            inner.append(self.expression(1))
        self.expect(")")
        self.depth -= 1
        return tuple(inner)

    def take(self, *signs: str) -> str:
        token = _TOKEN.match(self.text, self.place)
        if not token or token["sign"] not in signs:
            return ""
        self.place = token.end()
        return token["sign"]

    def expect(self, sign: str) -> None:
        if not self.take(sign):
            self.fail(f"`{sign}`")

    def fail(self, wanted: str) -> NoReturn:
        rest = self.text[self.place :].strip()
        place = f"at '{rest[:30]}'" if rest else "at its end"
        raise ValueError(f"The formula needs {wanted} {place}. Write it like `log(sales) ~ month + hdd65 + trend`.")
