// From terms of the kernel back to what Coq would print; statement.h has the everyday entry.
#pragma once

#include <string>

#include "oracle/logic/notation.h"
#include "oracle/logic/typing.h"

namespace ltac {

/// `term` as it is written: with notations, without implicit arguments, and with bound names that
/// capture nothing. In Scope::Type, a product of types needs no `%type`.
RawTerm externalize(Workspace& space, Context context, Term term, Scope scope = Scope::None);

std::string print_in_context(const Signature& signature, Context context, Term term,
                             Scope scope = Scope::None);

}  // namespace ltac
