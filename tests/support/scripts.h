// Shorthands for tests that start from Coq text.
#pragma once

#include <deque>
#include <string>

#include "oracle/ltac/run/outcome.h"

namespace ltac::test {

/// Keeps what it reads alive.
class Scripts {
 public:
  std::vector<Lemma> read(std::string_view text, Dialect dialect = Dialect::Paper);
  /// `Lemma t <statement>. Proof. <proof> Abort.`, over A, B and C.
  Lemma lemma(std::string_view statement, std::string_view proof, Dialect dialect = Dialect::Paper);
  /// The outcome of each lemma, in a line each. The test fails unless all engines agree.
  std::string outcomes(std::string_view text, Dialect dialect = Dialect::Paper);
  /// The first line of the error that reading gives, or "" if there is none.
  std::string error(std::string_view text, Dialect dialect = Dialect::Paper);

  Arena arena;

 private:
  std::deque<Source> sources_;
};

std::string repeated(std::string_view text, std::size_t times);

}  // namespace ltac::test
