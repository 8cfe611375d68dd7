// Terms as text, on one line, with the monad in Mtac2's notations.
#pragma once

#include <string>

#include "oracle/mtac/notations.h"
#include "oracle/mtac/run.h"

namespace ltac::mtac {

/// As Coq prints what a tactic returned. The unification variables of `run` are `?u`, `?u0` and
/// so on as they are met, with the substitution where it is not the identity: `?u@{x:=1}`.
std::string print_answer(const Run& run, const Notations& notations, Hypotheses hyps, Term term);

/// With the arguments that Coq could not infer, so that it can be read back.
std::string print_source(const Signature& signature, Hypotheses hyps, Term term);

}  // namespace ltac::mtac
