// Generators of the `terms` profile: statements, and what fits a given goal. Every term that they
// write is well typed where it is meant to stand.
#pragma once

#include "generators/choices.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

struct TermsStatement {
  Span<RawBinder> binders;
  RawTerm statement;
  /// Both live as long as the program. There are two pairs: `kCoreParameters` alone, and that
  /// followed by a small library, which changes nothing for the lemmas that do not use it.
  const Signature* signature;
  const Declaration* declarations;
};

TermsStatement generate_terms_statement(Arena& arena, Choices& choices);

/// An atomic tactic that most often applies to `goal`.
Primitive generate_atomic(Arena& arena, Choices& choices, const Signature& signature, Goal goal);

/// `constr:`, `type of` or `eval`.
Primitive generate_query(Arena& arena, Choices& choices, const Signature& signature, Goal goal);

/// A proposition, a value or a proof.
RawTerm generate_term(Arena& arena, Choices& choices, const Signature& signature, Goal goal);
RawTerm generate_proposition(Arena& arena, Choices& choices, const Signature& signature, Goal goal);

/// A pattern that matches `term`. It uses some of `metas`, and one twice only for equal parts.
RawTerm generate_pattern_of(Arena& arena, Choices& choices, const Signature& signature,
                            Hypotheses hyps, Term term, Span<Name> metas);

/// A finished lemma of atomic tactics alone, in separate sentences. Its name is "t".
Lemma generate_atomic_lemma(Arena& arena, Choices& choices);

}  // namespace ltac::gen
