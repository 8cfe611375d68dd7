// What generated Mtac programs may mention, and the file around one.
#pragma once

#include <string>
#include <string_view>

#include "oracle/mtac/run.h"

namespace ltac::gen {

/// `any` inhabits every type: it gives each type a value, and each `M T` a stuck tactic.
inline constexpr std::string_view kMtacPreamble = R"(From Mtac2 Require Import Base.
Require Import List String.
Import M M.notations ListNotations.
Parameters (A B : Prop) (P : nat -> Prop) (p : forall n, P n).
Parameters (c : nat) (g : nat -> nat -> nat) (any : forall T : Type, T).
Definition two := 2.
Definition twice (n : nat) := g n n.
Definition E : Exception. exact exception. Qed.
Definition F : Exception. exact exception. Qed.
Definition X (n : nat) : Exception. exact exception. Qed.
)";

struct MtacVocabulary {
  const Signature* signature;
  Term atom_a, atom_b, predicate, proof, constant, function, any, two, twice;
  Term exception_e, exception_f, exception_x;
  // Types.
  Term nat, boolean, unit, numbers, pair, unary, family, exception, prop, type;
};

const MtacVocabulary& mtac_vocabulary();

/// `Definition name := ltac:(mrun ...).` and a line feed.
std::string mtac_sentence(const mtac::Program& program, std::string_view name = "r");
/// The preamble and that sentence.
std::string mtac_file(const mtac::Program& program);

}  // namespace ltac::gen
