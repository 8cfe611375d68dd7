// The notations that a file declares. None is modelled, so each casts doubt on what it may capture.
#pragma once

#include "oracle/logic/kernel/signature.h"
#include "oracle/vernacular/sentences.h"

namespace ltac {

/// At `Notation`, `Infix` or `Reserved`. It may leave the rest of the sentence.
void read_notation(Tokens& tokens, Arena& arena, Signature& signature);

/// At the string of a notation after `where`.
void read_where_notation(Tokens& tokens, Arena& arena, Signature& signature);

/// At `Tactic Notation`.
void read_tactic_notation(Tokens& tokens, Arena& arena, Signature& signature);

}  // namespace ltac
