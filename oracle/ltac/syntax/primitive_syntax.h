// The written form of atomic tactics, and of `constr:`, `fresh`, `type of`, `eval` and `context`.
#pragma once

#include <string>

#include "oracle/logic/kernel/primitive.h"
#include "oracle/vernacular/tokens.h"

namespace ltac {

/// Reads a primitive, or returns null, having taken nothing, if the next token starts none.
/// Throws ReadError, and NotModelled for a variant that is not modelled.
const Primitive* read_primitive(Tokens& tokens, Arena& arena);

/// Whether Coq or its standard library has a tactic of this name that is not modelled.
bool is_unmodelled_tactic(std::string_view name);

void print_primitive(std::string& out, const Primitive& primitive);

}  // namespace ltac
