"""Where the parser has got to, kept so that an error can be explained."""

from __future__ import annotations

from dataclasses import dataclass, field

from lark import Token

BRACKETS = {"_OPEN": ")", "_ANGLE": ">", "_BRACE": "}", "_INDEX": "]"}
BLOCKS = {"_BLOCK": "}", "_NET_BLOCK": "}", "_LOOP_BLOCK": "}"}
_CLOSERS = {"_CLOSE", "_END_ANGLE", "_END_BRACE", "_END_INDEX"}
_LEADS = {"_PHASES", "_REQUIRE", "_RAISED", "_LET", "_FOR", "_NET_REQUIRE"}


@dataclass
class Trail:
    open: list[Token] = field(default_factory=list)  # brackets and blocks not yet closed
    first: Token | None = None  # of the statement
    lead: Token | None = None  # of the innermost part: a block's entry, `phases`, or the statement
    last: Token | None = None
    statement_start: int = 0
    entry_start: int = 0  # within a block

    @property
    def in_brackets(self) -> bool:
        return bool(self.open) and self.open[-1].type in BRACKETS

    @property
    def in_block(self) -> bool:
        return bool(self.open) and self.open[0].type in BLOCKS

    @property
    def in_net(self) -> bool:
        return bool(self.open) and self.open[0].type == "_NET_BLOCK"

    def follow(self, token: Token) -> None:
        kind = token.type
        after = self.last.type if self.last else ""
        new_entry = after in ("_BLOCK", "_END", "_COMMA") and self.in_block and not self.in_net
        if kind in _LEADS or (kind == "NAME" and new_entry and not self.in_brackets):
            self.lead = token
        if kind in BRACKETS or kind in BLOCKS:
            self.open.append(token)
        elif kind in _CLOSERS:
            self.open.pop()
        if kind == "_END" or kind in BLOCKS:
            self.entry_start = token.end_pos or 0
            self.lead = self.first if self.in_net else self.lead
        if kind == "_END" and not self.open:
            self.first, self.statement_start = None, self.entry_start
        elif self.first is None:
            self.first = self.lead = token
            self.statement_start = token.start_pos or 0
        self.last = token
