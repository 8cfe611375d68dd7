// From terms of the kernel back to what Coq would print.
#pragma once

#include <string>

#include "oracle/logic/kernel/typing.h"
#include "oracle/logic/print/notation.h"

namespace ltac {

/// `term` as it is written: with notations, without implicit arguments, and with bound names that
/// capture nothing. In Scope::Type, a product of types needs no `%type`.
RawTerm externalize(Workspace& space, Context context, Term term, Scope scope = Scope::None);

std::string print_in_context(const Signature& signature, Context context, Term term,
                             Scope scope = Scope::None);

/// `term` as Coq 8.16 prints it under `hyps`: on one line, with no outer parentheses.
std::string print_term(const Signature& signature, Hypotheses hyps, Term term);

}  // namespace ltac
