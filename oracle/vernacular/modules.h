// Sections, modules and imports: where names and doubts begin and end.
#pragma once

#include "oracle/logic/kernel/signature.h"
#include "oracle/vernacular/tokens.h"

namespace ltac {

/// Each reads on from just after its keyword, and may leave the rest of the sentence.
void open_section(Tokens& tokens, Arena& arena, Signature& signature, bool is_module);
void end_section(Tokens& tokens, Arena& arena, Signature& signature);

/// Does what `Import module` does. The module is the file's own, a library or one inside a library.
void import_module(Arena& arena, Signature& signature, std::string_view module);
/// The same for a module whose content is not known, such as the result of a functor.
void import_unknown(Arena& arena, Signature& signature, std::string_view source);

/// Adds a name that means something that is not modelled.
void add_unmodelled(Arena& arena, Signature& signature, Name name, std::string_view reason);

}  // namespace ltac
