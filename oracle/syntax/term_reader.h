// Reading Gallina. Each function throws ReadError or NotModelled.
#pragma once

#include "oracle/logic/raw_term.h"
#include "oracle/syntax/tokens.h"

namespace ltac {

/// A term or pattern of at most this precedence level.
RawTerm read_term(Tokens& tokens, Arena& arena, int level = kTopLevel);

/// Whether the next token can start a term at `kArgumentLevel`.
bool starts_argument(const Tokens& tokens);

/// Any number of binders such as `(H : A) (n m : nat) x`. A missing type is a hole.
Span<RawBinder> read_binders(Tokens& tokens, Arena& arena);

}  // namespace ltac
