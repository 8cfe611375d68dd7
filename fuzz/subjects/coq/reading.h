// From what Coq prints for a lemma to its outcome.
#pragma once

#include <optional>
#include <string>

#include "fuzz/subjects/coq/question.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

struct Reading {
  Reply reply;
  std::optional<std::size_t> doubt;  ///< A sentence whose failure may be a refusal.
  std::string error;                 ///< Coq's, for that sentence.
  bool needs_more_tries = false;     ///< Not all the goals outside the focus were shown.
  bool may_be_ltac2 = false;         ///< The tactic that shows goals was not understood.
};

/// For the question's job.
Reading read_run(const Question& question, const CoqRun& run);

/// For the probe of a sentence that gave `error`: nothing if the sentence did run.
std::optional<Reply> read_probe(const Question& question, const std::string& error,
                                const CoqRun& run);

Reply unsupported_reply(std::string reason);

}  // namespace ltac::fuzz
