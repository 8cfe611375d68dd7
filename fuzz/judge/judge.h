// Deciding whether the engines of a language agree on a case.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "fuzz/judge/evidence.h"
#include "oracle/base/budget.h"

namespace ltac::fuzz {

struct Verdict {
  bool compared = false;  ///< False if a side timed out or does not support the case.
  std::optional<FindingKind> disagreement;
  std::shared_ptr<const Evidence> evidence;  ///< If it is a subject that disagrees.
};

/// Each engine runs the case, and is compared with the first that came to an end. One that times
/// out where another ended gets its allowance of fuel, and hangs if that is not enough. A language
/// says how its engines run and how their outcomes differ. One thread uses a judge at a time.
class Judge {
 public:
  virtual ~Judge() = default;

  Fuel fuel() const { return fuel_; }
  void set_fuel(Fuel fuel) { fuel_ = fuel; }

 protected:
  struct Effort {
    bool ended = false;
    Fuel spent = 0;
  };
  struct Allowance {
    Fuel fuel = 0;
    /// An engine that times out having spent more than this hangs.
    Fuel suspicious = std::numeric_limits<Fuel>::max();
  };

  Judge(std::size_t engines, Fuel fuel) : fuel_(fuel), efforts_(engines) {}

  /// Judges the case that `attempt` runs.
  Verdict weigh();
  /// Of the last case: the first engine that ended, else 0, and how many did.
  std::size_t reference() const { return reference_; }
  std::size_t finishers() const { return finishers_; }

 private:
  /// Runs an engine on the case at hand, and keeps its outcome.
  virtual Effort attempt(std::size_t engine, Fuel fuel, bool is_rerun) = 0;
  virtual std::optional<FindingKind> mismatch(std::size_t reference, std::size_t other) const = 0;
  /// For an engine that timed out where others ended, having spent at most `spent`.
  virtual Allowance allowance(std::size_t /*engine*/, Fuel /*spent*/) const { return {}; }

  /// True if one of them hangs.
  bool rerun_stragglers(Fuel spent);

  Fuel fuel_;
  std::vector<Effort> efforts_;
  std::size_t reference_ = 0;
  std::size_t finishers_ = 0;
};

}  // namespace ltac::fuzz
