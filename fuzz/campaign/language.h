// What a campaign needs to know of a language, so that Ltac, UCC and Mtac share one campaign.
#pragma once

#include <bitset>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/campaign/tally.h"
#include "fuzz/judge/judge.h"

namespace ltac::fuzz {

/// What a case did, a bit for each thing: a rule that it fired, a law that it broke. Each language
/// numbers its own. A suspect that has all the traits of an earlier one of its kind most likely
/// shows the same fault, and is counted without being reduced.
using Traits = std::bitset<256>;

/// A case that showed a disagreement.
struct Suspect {
  std::uint64_t index;
  FindingKind kind;
  Traits traits;
  std::shared_ptr<const Evidence> evidence;  ///< If it is a subject that disagrees.
};

/// A rule or a form in a reduced case that may be what is wrong.
struct Clue {
  std::uint32_t weight = 0;  ///< The rarer it is among generated cases, the more.
  std::string line;          ///< For a rule, how the manual states it.
};
/// By name.
using Clues = std::map<std::string, Clue>;

/// What is left of a finding when nothing more can be taken away. It is a variant of the finding
/// with which it shares enough `clues`. Where either has none, as in a folder of the first release,
/// it is one if either `has` all that the other `needs`.
struct Cause {
  Traits has;
  Traits needs;
  /// What it is, in words, if it is a known one. Then only findings with this title are its
  /// variants.
  std::string title;
  Clues clues;
};

/// What the sides say today of a finding's file.
struct Retrial {
  Verdict verdict;
  std::vector<Side> sides;  ///< If they disagree or could not be compared.
};

/// Generates and checks cases. Each job has its own. Case i depends on the seed and i alone, and
/// any checker may be asked about any case, in any order.
class Checker {
 public:
  virtual ~Checker() = default;

  /// Checks the cases from `first` to before `last`, counting from 0, and adds to `tally`.
  /// The suspects are in order.
  virtual std::vector<Suspect> check(std::uint64_t first, std::uint64_t last, Tally& tally) = 0;

  /// The file of a case, without running it.
  virtual std::string text(std::uint64_t index) = 0;

  /// Makes the case again and reduces it.
  virtual Finding investigate(const Suspect& suspect) = 0;

  /// The same for a case that an earlier generator made, from its file. Nothing if that cannot be
  /// done.
  virtual std::optional<Finding> investigate_file(const Suspect& /*suspect*/,
                                                  const std::string& /*file*/) {
    return std::nullopt;
  }

  /// Judges the reduced file of a finding again. Throws InputError if it cannot be read.
  virtual Retrial recheck(const Finding& finding) = 0;

  /// Without a cause, only findings with the same reduced file are one.
  virtual std::optional<Cause> cause(const Finding& /*finding*/) { return std::nullopt; }
};

struct Language {
  std::string name;       ///< "ltac", "ucc" or "mtac".
  std::string extension;  ///< Of its files, such as ".v".
  std::vector<std::string> engines;
  /// The arguments of `ltac-oracle` that reproduce a finding, less the file, which comes last.
  std::vector<std::string> reproduce;
  std::function<std::unique_ptr<Checker>(std::uint64_t seed)> make_checker;
  /// How many cases there are, if they are enumerated.
  std::uint64_t cases = std::numeric_limits<std::uint64_t>::max();
  /// The most cases that one `check` may get. With a subject, no more than it is asked at once, so
  /// that one which dies for good takes no suspect with it.
  std::uint64_t batch = std::numeric_limits<std::uint64_t>::max();
};

/// A digest of the first cases of a seed, which changes when the generator does.
std::string generator_digest(const Language& language, std::uint64_t seed);

/// The options of `fuzz` for a language other than Ltac. Empty ones were not given. A language
/// throws InputError on one that it cannot honour.
struct LanguageOptions {
  std::vector<std::string> engines;
  std::optional<std::uint64_t> fuel;
  std::string mutant;
  std::string coq;  ///< The path of a `coqtop` to compare with.
  std::optional<double> case_timeout;
};

}  // namespace ltac::fuzz
