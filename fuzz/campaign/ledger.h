// From many suspects to few findings.
//
// Only samples are reduced: the suspects whose traits include those of no earlier one, and a few
// more at growing distances. That depends on the suspects alone, and the samples of a whole run
// are among those of its shards, so jobs, resumed runs and merged shards all give the same ones.
// Samples that reduce to the same file, or to related causes, are one finding.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/campaign/language.h"

namespace ltac::fuzz {

/// What one or more samples were reduced to. Its `finding` has no original.
struct Reduced {
  std::string id;  ///< A hash of the kind and the file.
  Finding finding;
  std::optional<Cause> cause;

  std::string title() const { return cause ? cause->title : ""; }
};

std::shared_ptr<const Reduced> identify(Finding finding, const std::optional<Cause>& cause);

struct Sample {
  Suspect suspect;
  std::string original;
  std::uint64_t millis = 0;                ///< The campaign's age when it was found.
  std::uint64_t hits = 0;                  ///< The suspects that it stands for, itself included.
  std::shared_ptr<const Reduced> reduced;  ///< Null until it is.
};

/// The samples of one seed, in the order of their cases.
class Ledger {
 public:
  Ledger() = default;
  explicit Ledger(std::vector<Sample> samples);

  /// Whether a suspect should be added as a sample, going by the samples before it.
  bool wants(const Suspect& suspect) const;
  void add(Sample sample);
  /// Credits hits to the sample that stands for a suspect which is not wanted.
  void count(const Suspect& suspect, std::uint64_t hits = 1);

  /// Gives the sample of a case its reduction, if there is still such a sample.
  void settle(std::uint64_t index, std::shared_ptr<const Reduced> reduced);
  void drop_from(std::uint64_t index);

  /// Takes in another shard's samples, and keeps those that one run would have had.
  void merge(const Ledger& other);

  const std::vector<Sample>& samples() const { return samples_; }

 private:
  /// The position of the first sample of this case or a later one.
  std::size_t position(std::uint64_t index) const;
  std::optional<std::size_t> stand_in(const Suspect& suspect) const;

  std::vector<Sample> samples_;
};

/// One entry of a campaign's list. It points into the ledgers.
struct Group {
  std::size_t ledger;   ///< Which one has the first sample.
  const Sample* first;  ///< It names the finding, so that later cases never rename one.
  std::shared_ptr<const Reduced> shown;  ///< Holds the original if `first` is not reduced yet.
  std::vector<std::shared_ptr<const Reduced>> variants;  ///< Other reduced files.
  std::uint64_t hits = 0;
  Clues common;  ///< Those of `shown` that every variant with clues has too.

  bool unfinished() const { return first->reduced == nullptr; }
  /// The rarest rule among the common clues, at which the sides most likely part; or null.
  const Clues::value_type* rule() const;
};

enum class Listing : std::uint8_t {
  Settled,  ///< Up to the first sample that is not reduced: what no later work can change.
  All,
};

/// The findings, in the order of their first cases.
std::vector<Group> group_samples(const std::vector<const Ledger*>& ledgers, Listing listing);

}  // namespace ltac::fuzz
