// Recorded cases: JSON Lines, as schemas/corpus-line.json describes them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oracle/ltac/run/outcome.h"

namespace ltac::fuzz {

struct RecordedCase {
  std::string name;
  Source script;  ///< A Coq file with one lemma. Its path names the line of the corpus.
  std::optional<Answer> paper;  ///< What is expected in each dialect, if anything.
  std::optional<Answer> coq816;

  const std::optional<Answer>& expect(Dialect dialect) const {
    return dialect == Dialect::Paper ? paper : coq816;
  }
  std::optional<Answer>& expect(Dialect dialect) {
    return dialect == Dialect::Paper ? paper : coq816;
  }
};

/// At least one case. Blank lines are skipped. Throws InputError.
std::vector<RecordedCase> read_corpus(const Source& source);
/// The same from a file, or from standard input for "-".
std::vector<RecordedCase> read_corpus(const std::string& path);

/// The lemma of a case. It points into `arena` and `recorded`. Throws InputError.
Lemma lemma_of(Arena& arena, const RecordedCase& recorded, Dialect dialect);

/// The case as a line, without a line feed.
std::string corpus_line(const RecordedCase& recorded);

}  // namespace ltac::fuzz
