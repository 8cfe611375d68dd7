// One `coqc` on one file, which stops after each tactic sentence.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "fuzz/replay/borrowed.h"
#include "fuzz/replay/installation.h"
#include "fuzz/replay/project.h"

namespace ltac::replay {

/// How one run of a tactic ended. The plugin holds the rest of it.
struct Ran {
  std::int64_t number = 0;
  fuzz::Seconds time{};
  OutcomeKind kind = OutcomeKind::Unsupported;
  Level level = 0;
  std::string reason;
  Fuel spent = 0;
  std::uint64_t leaves = 0;
  std::uint64_t reentrant = 0;  ///< The leaves that may have run Ltac by themselves.
};

/// All that is compared of a run, as text.
struct Account {
  Answer answer;
  std::vector<GoalText> shelved;
  std::string proof;
  std::string error;
};

/// A sentence that Coq has run. Every further run starts from the state before it.
class Sentence {
 public:
  Sentence(Wire& wire, Reply& announcement);

  Place place;
  std::string lemma;
  std::string selector;  ///< With its colon; empty for the first goal.
  Ran as_written;        ///< By Coq's interpreter.

  /// The tactic with its names resolved. If it is null, `refusal` says why.
  Expr tactic();
  const std::string& refusal() const { return refusal_; }
  /// One of the file's latest tactics, this one among them.
  Expr earlier(std::uint32_t choice);
  /// Null if Coq cannot read it here.
  Expr parse(std::string_view tactic);
  Trees& trees() { return trees_; }

  /// Far more than the sentence needs, and less than Coq may be silent for.
  fuzz::Seconds bound_for_engine(fuzz::Seconds patience) const {
    return std::min(fuzz::Seconds(10) + 20 * as_written.time, 0.9 * patience);
  }
  /// `bound` is on the time of Coq's processor.
  Ran on_engine(const Engine& engine, Expr tactic, fuzz::Seconds bound, const RunOptions& options);
  Ran on_coq(Expr tactic, fuzz::Seconds bound);
  /// The goal layer of the latest `on_engine`, from its start.
  Borrowed& layer() { return *layer_; }

  /// "outcome", "level", "goals", "shelf", "proof" or "messages"; empty if the runs ended alike.
  std::string difference(const Ran& a, const Ran& b);
  Account account_of(const Ran& ran);

 private:
  Expr tree_from(const Request& request);

  Wire& wire_;
  Trees trees_;
  bool prints_info_;
  std::string refusal_;
  std::unique_ptr<Borrowed> layer_;
};

/// Why a file was not read to its end.
struct Trouble {
  bool is_rejection = false;  ///< Coq refused the file; otherwise it died or hung.
  std::string message;        ///< With the file and the place.
};

struct Visitor {
  /// Each gives false to stop.
  std::function<bool(Sentence&)> sentence;
  /// Any sentence, before it runs. `foreign` is empty but for a tactic that cannot be replayed.
  std::function<bool(const Place&, std::string_view foreign)> reading;
};

/// Has Coq compile `file` in a scratch folder, and visits each tactic sentence once. `patience`
/// bounds each wait for Coq. Throws fuzz::Interrupted.
std::optional<Trouble> visit_sentences(const Installation& coq, const ProjectFile& file,
                                       fuzz::Seconds patience, const Visitor& visitor);

}  // namespace ltac::replay
