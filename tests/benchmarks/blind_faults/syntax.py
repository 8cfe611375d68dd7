"""A reader for the text of the core profile, and for nothing more."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

T = TypeVar("T")

TOKEN = re.compile(r'"[^"]*"|ltac:|\??\w+|/\\|\\/|->|=>|:=|\|-|\S')
OPERATORS = ("->", "\\/", "/\\")
PLAIN = ("split", "left", "right", "assumption", "exfalso")
KEYWORDS = ("in", "end", "with")


@dataclass(frozen=True)
class Term:
    """An operator with its operands, or a name. Equality ignores the hint of an arrow."""

    head: str
    parts: tuple["Term", ...] = ()
    hint: str = field(default="", compare=False)


@dataclass(frozen=True)
class Node:
    kind: str
    kids: tuple["Node", ...] = ()
    names: tuple[str, ...] = ()
    terms: tuple[Term, ...] = ()


def show(term: Term, level: int = 0) -> str:
    if not term.parts:
        return term.head
    own = OPERATORS.index(term.head)
    text = f"{show(term.parts[0], own + 1)} {term.head} {show(term.parts[1], own)}"
    return f"({text})" if own < level else text


class Reader:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = ["", *reversed(TOKEN.findall(text))]

    def peek(self) -> str:
        return self.tokens[-1]

    def take(self) -> str:
        return self.tokens.pop()

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def expect(self, tokens: str) -> None:
        for token in tokens.split():
            if not self.accept(token):
                raise SyntaxError(f"outside the core profile: `{self.peek()}` for `{token}`")

    def until(self, closing: str, read: Callable[[], T]) -> T:
        result = read()
        self.expect(closing)
        return result

    def at_word(self) -> bool:
        return self.peek().isidentifier() and self.peek() not in KEYWORDS

    def words(self) -> tuple[str, ...]:
        words = []
        while self.at_word():
            words.append(self.take())
        return tuple(words)

    def term(self, level: int = 0) -> Term:
        if level == len(OPERATORS):
            return self.until(")", self.term) if self.accept("(") else Term(self.take())
        left = self.term(level + 1)
        if not self.accept(OPERATORS[level]):
            return left
        return Term(OPERATORS[level], (left, self.term(level)))

    def binder(self) -> tuple[str, Term]:
        return self.until(":", self.take), self.term()

    def lemma(self) -> tuple[list[tuple[str, Term]], Term, Node]:
        self.expect("Parameters A B C : Prop . Lemma")
        self.take()
        hypotheses = []
        while self.accept("("):
            hypotheses.append(self.until(")", self.binder))
        self.expect(":")
        conclusion = self.until(". Proof .", self.term)
        return hypotheses, conclusion, self.until(". Abort .", self.expression)

    def expression(self) -> Node:
        node = self.prefixed()
        while self.accept(";"):
            node = Node("then", (node, self.prefixed()))
        return node

    def prefixed(self) -> Node:
        word = self.take()
        if word in ("repeat", "progress"):
            return Node(word, (self.prefixed(),))
        if word == "(":
            return self.until(")", self.expression)
        if word == "let":
            name = self.until(":=", self.take)
            return Node("let", (self.until("in", self.expression), self.expression()), (name,))
        if word == "fun":
            names = self.until("=>", self.words)
            return Node("fun", (self.expression(),), names)
        if word == "first":
            self.expect("[")
            options = []
            while not self.accept("]"):
                self.accept("|")
                options.append(self.expression())
            return Node("first", tuple(options))
        if word == "match":
            self.expect("goal with")
            clauses = []
            while not self.accept("end"):
                clauses.append(self.clause())
            return Node("match", tuple(clauses))
        return self.simple(word)

    def clause(self) -> Node:
        """The terms are the patterns of the hypotheses, then that of the conclusion."""
        self.expect("|")
        binders = []
        conclusion = Term("_")
        if not self.accept("_"):
            self.expect("[")
            while not self.accept("|-"):
                self.accept(",")
                binders.append(self.binder())
            conclusion = self.until("]", self.term)
        self.expect("=>")
        names = tuple(name for name, _ in binders)
        return Node("clause", (self.expression(),), names, (*(p for _, p in binders), conclusion))

    def simple(self, word: str) -> Node:
        if word.isdigit():
            return Node("integer", names=(word,))
        if word in PLAIN:
            return Node(word)
        if word in ("intro", "exact", "clear", "revert"):
            return Node(word, names=(self.take(),) if self.at_word() else ())
        if word == "idtac":
            text = (self.take()[1:-1],) if self.peek().startswith('"') else ()
            return Node(word, names=(*text, self.take()) if text and self.at_word() else text)
        if word == "fail":
            return Node(word, names=(self.take(),) if self.peek().isdigit() or self.at_word() else ())
        if word == "cut":
            return Node(word, terms=(self.term(),))
        if word == "assert":
            self.expect("(")
            name, term = self.until(")", self.binder)
            return Node(word, names=(name,), terms=(term,))
        if not word[:1].islower():
            raise SyntaxError(f"outside the core profile: `{word}`")
        return self.application(Node("variable", names=(word,)))

    def application(self, head: Node) -> Node:
        arguments = []
        while self.at_word() or self.peek() == "ltac:":
            if self.accept("ltac:"):
                self.expect("(")
                arguments.append(self.until(")", self.expression))
            else:
                arguments.append(Node("variable", names=(self.take(),)))
        return Node("apply", (head, *arguments)) if arguments else head
