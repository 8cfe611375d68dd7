// The propositions of the `core` profile: random ones, and those that a goal already has.
#pragma once

#include "generators/choices.h"
#include "oracle/logic/kernel/signature.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

/// A proposition with about `connectives` connectives over the first `atoms` of A, B and C.
RawTerm generate_proposition(Arena& arena, Choices& choices, std::uint32_t atoms,
                             std::uint32_t connectives);

/// A lemma without a proof: hypotheses and a conclusion that have parts in common.
Lemma generate_propositional_statement(Arena& arena, Choices& choices, std::uint32_t atoms);

/// A lemma under `Parameters A B C : Prop.` that has only its name.
Lemma core_lemma();

/// One connective of a kernel term.
struct Connective {
  RawKind kind;
  Term left;
  Term right;
};
std::optional<Connective> connective_of(const Signature& signature, Term term);

/// How `term` is written if it is a constant or a variable, else null.
RawTerm written_atom(Arena& arena, Term term);

RawTerm raw_true();
RawTerm raw_trivial();
RawTerm raw_hole();

}  // namespace ltac::gen
