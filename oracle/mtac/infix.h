// The one kind of notation that users may add: a new symbol for a global with two arguments.
#pragma once

#include "oracle/logic/kernel/signature.h"
#include "oracle/mtac/notations.h"
#include "oracle/vernacular/tokens.h"

namespace ltac::mtac {

/// Reads `Infix "op" := f (at level n).` or `Notation "x op y" := (f x y) (at level n).`
/// False, having taken nothing, for any other sentence.
bool read_infix(Tokens& tokens, Arena& arena, const Signature& signature, Notations& notations);

/// Takes `symbol`, which the lexer may have cut into several tokens.
bool accept_symbol(Tokens& tokens, std::string_view symbol);

}  // namespace ltac::mtac
