// The commands that declare no term that we model. Each is either known to change nothing that we
// model, or understood, or casts doubt; see doubts.h.
#pragma once

#include "oracle/logic/kernel/signature.h"
#include "oracle/vernacular/sentences.h"

namespace ltac {

/// Reads such a command, from its keyword to its period, and returns the signature after it.
/// Returns null, having taken nothing, if none is next.
const Signature* read_command(Tokens& tokens, Arena& arena, const Signature& signature,
                              const Prefix& prefix);

/// Skips the declaration that is next, and records that the names in it are not modelled.
const Signature& skip_declaration(Tokens& tokens, Arena& arena, const Signature& signature,
                                  std::string_view reason);

}  // namespace ltac
