// From terms as they are written to terms of the kernel: names are looked up, notations expanded,
// implicit arguments and holes inferred, and types checked. A name means a binder of the term,
// else an Ltac variable, else a hypothesis, else a global.
//
// Failure is a null term. What is not modelled halts the run as unsupported.
#pragma once

#include <string>

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/logic/kernel/unification.h"
#include "oracle/proof/value.h"

namespace ltac {

struct Typed {
  Term term = nullptr;
  Term type = nullptr;

  explicit operator bool() const { return term != nullptr; }
};

/// Why and where elaboration failed. It is only worked out for callers that ask.
struct Complaint {
  Offset at = 0;
  std::string message;
};

/// A term with no hole left, of type `expected` if that is given.
Typed elaborate(Workspace& space, Hypotheses hyps, Env env, RawTerm raw, Term expected = nullptr,
                Complaint* complaint = nullptr);
/// A type with no hole left, and its sort.
Typed elaborate_type(Workspace& space, Hypotheses hyps, Env env, RawTerm raw,
                     Complaint* complaint = nullptr);
/// As `elaborate`, with the type that Coq computes from the finished term: that of its head with
/// its arguments put in, or the one that a cast names.
Typed elaborate_retyped(Workspace& space, Hypotheses hyps, Env env, RawTerm raw);
/// As `elaborate`, but holes that cannot be inferred stay as variables of `unifier`.
Typed elaborate_open(Unifier& unifier, Context context, Env env, RawTerm raw,
                     Term expected = nullptr, Complaint* complaint = nullptr);

/// Whether one of `terms` names an Ltac variable whose value is ill typed here, as it mentions a
/// hypothesis that is gone or has changed. Like Coq, elaboration only looks at such a term's head.
bool has_stale_term(Workspace& space, Hypotheses hyps, Env env, Span<RawTerm> terms);
inline constexpr std::string_view kStaleTerm =
    "using a term that mentions a hypothesis that is gone is not modelled";

/// For readers: as `elaborate` and `elaborate_type`, but they throw a ReadError or NotModelled
/// that says what is wrong.
Typed elaborate_or_throw(Arena& arena, const Signature& signature, Hypotheses hyps, RawTerm raw);
Typed elaborate_type_or_throw(Arena& arena, const Signature& signature, Hypotheses hyps,
                              RawTerm raw);

/// What one statement or declaration may spend.
inline constexpr Fuel kDeclarationFuel = 4'000'000;
/// Throws NotModelled if `space` has halted.
void throw_if_halted(const Workspace& space, Offset at);

}  // namespace ltac
