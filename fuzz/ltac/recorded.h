// Between Coq files and the cases of a corpus.
#pragma once

#include <deque>
#include <vector>

#include "fuzz/campaign/campaign.h"
#include "fuzz/conformance/corpus.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

/// A case with no answer for each lemma of a file, in the file's own words. Each script stands
/// alone, unless that would repeat too much: then each follows the one before. Throws InputError.
std::vector<RecordedCase> cases_of(const Source& file);

/// The findings and variants of a campaign on Ltac, named by their files, each after the requests
/// that it needs. They have the answers that the oracle gives today. Throws InputError.
std::vector<RecordedCase> cases_of(const Campaign& campaign, const std::string& folder, Fuel fuel);

/// The lemma of a case that follows no other. It points into `arena` and `recorded`.
/// Throws InputError.
Lemma lemma_of(Arena& arena, const RecordedCase& recorded, Dialect dialect);

/// Gives the lemmas of cases. Those that follow each other are read once, together.
class CaseReader {
 public:
  explicit CaseReader(Span<RecordedCase> cases) : cases_(cases) {}

  /// It lasts as long as the reader. Throws InputError.
  Lemma lemma(std::size_t index, Dialect dialect);

 private:
  void read_chain(std::size_t index, Dialect dialect);

  Span<RecordedCase> cases_;
  Arena arena_;
  std::deque<Source> chains_;
  std::size_t first_ = 0;  ///< Of the last chain that was read.
  std::vector<Lemma> lemmas_;
};

/// How many of the cases to take at once: some hundreds, and all that follow the last of them.
std::size_t batch_size(Span<RecordedCase> cases);

}  // namespace ltac::fuzz
