// A lemma as it is put to Coq: its own text, and then sentences that show the goals.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fuzz/subjects/coq/session.h"
#include "fuzz/subjects/coq/unfocus.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

/// `Show` prints only one goal's hypotheses, and how many goals there will be is not known when a
/// lemma is sent. This tactic prints a goal, and cannot fail.
inline constexpr std::string_view kShowDefinition = R"(Ltac ltac_oracle_show :=
  match reverse goal with
  | h := ?b : _ |- _ => idtac "ltac_oracle_body" h b; fail
  | h : ?t |- _ => idtac "ltac_oracle_hyp" h t; fail
  | |- ?t => idtac "ltac_oracle_goal" t
  end.)";

struct Question {
  /// A lemma that was read is sent as it is written. Another is printed, into `arena`.
  Question(const Lemma& asked, Outline& outline, Arena& arena);

  /// Why Coq's answer could not be read back, or "".
  std::string obstacle() const;
  /// The lemma's sentences, then one that shows the goals, and then, for each step of `way_out`,
  /// that step and one that shows the goals.
  CoqJob job() const;
  /// Has Coq check the tactic of `proof[index]` without running it.
  CoqJob probe(std::size_t index) const;

  /// Looks further for the goals outside the focus.
  void try_harder();

  const Lemma* lemma;
  const CoqContext* context = nullptr;
  std::string opening;  ///< The last definitions before the lemma, then its statement.
  std::size_t opening_steps = 1;
  std::vector<Piece> proof;  ///< Without its ending.
  std::size_t tries = 1;
  std::vector<Unfocusing> way_out;
  bool is_ltac2 = false;
};

}  // namespace ltac::fuzz
