// From what Coq prints for a lemma to its outcome.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fuzz/subjects/coq/session.h"
#include "fuzz/subjects/coq/unfocus.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

/// `Show` prints only one goal's hypotheses, and how many goals there will be is not known when a
/// lemma is sent. This tactic prints a goal, and cannot fail.
inline constexpr std::string_view kShowDefinition = R"(Ltac ltac_oracle_show :=
  match reverse goal with
  | h : ?t |- _ => idtac "ltac_oracle_hyp" h t; fail
  | |- ?t => idtac "ltac_oracle_goal" t
  end.)";

struct Reading {
  Reply reply;
  std::optional<std::size_t> doubt;  ///< A sentence whose failure may be a refusal.
  bool needs_more_tries = false;     ///< Not all the goals outside the focus were shown.
};

/// The run has the lemma's sentences, then one that shows the goals, and then, for each step of
/// `way_out`, that step and one that shows the goals. Old versions print messages without tags.
Reading read_run(const Lemma& lemma, Span<Unfocusing> way_out, const CoqRun& run, bool has_tags);

/// For a sentence that Coq was asked to check but not to run: nothing if it was accepted.
std::optional<Reply> read_probe(const CoqRun& run);

Reply unsupported_reply(std::string reason);

}  // namespace ltac::fuzz
