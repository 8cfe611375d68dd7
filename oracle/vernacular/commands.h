// The commands that declare no term: libraries, scopes, options and notations.
#pragma once

#include "oracle/logic/kernel/signature.h"
#include "oracle/vernacular/sentences.h"

namespace ltac {

/// Reads such a command, with its period, and returns the signature after it. Returns null,
/// having taken nothing, if none is next.
const Signature* read_command(Tokens& tokens, Arena& arena, const Signature& signature);

/// Skips the declaration that is next, and records that the names in it are not modelled.
const Signature& skip_declaration(Tokens& tokens, Arena& arena, const Signature& signature,
                                  std::string_view reason);

}  // namespace ltac
