// Recorded cases: JSON Lines, as schemas/corpus-line.json describes them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "oracle/base/source.h"
#include "oracle/base/span.h"
#include "oracle/proof/answer.h"
#include "oracle/proof/dialect.h"

namespace ltac::fuzz {

struct RecordedCase {
  std::string name;
  Source script;  ///< A Coq file, whose last lemma is asked. Its path names the line of the corpus.
  bool has_other_lemmas = false;  ///< It may; a line of version 1 may not.
  bool follows =
      false;  ///< The file starts with that of the case before, and `script` is the rest.
  std::array<std::optional<Answer>, std::size(kDialects)> answers;

  /// What is expected in a dialect, if anything.
  const std::optional<Answer>& expect(Dialect dialect) const {
    return answers[static_cast<std::size_t>(dialect)];
  }
  std::optional<Answer>& expect(Dialect dialect) {
    return answers[static_cast<std::size_t>(dialect)];
  }
};

/// At least one case. Blank lines are skipped. Throws InputError.
std::vector<RecordedCase> read_corpus(const Source& source);
/// The same from a file, or from standard input for "-".
std::vector<RecordedCase> read_corpus(const std::string& path);

/// A line for each case that has an answer. The text that others follow is kept in any case.
std::string corpus_lines(Span<RecordedCase> cases);

}  // namespace ltac::fuzz
