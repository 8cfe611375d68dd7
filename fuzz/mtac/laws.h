// Theorems 1 to 4 of the Mtac paper as a check on every small step.
#pragma once

#include <string>

#include "oracle/mtac/configuration.h"
#include "oracle/mtac/run.h"

namespace ltac::mtac {

/// After each step it asks the kernel whether the new term has the type of the old one, whether
/// the store is valid, and whether Σ has only been extended, by solutions of the right type. When
/// no step is left, the term must be a value or blocked. The run is halted as soon as a
/// property fails or the check runs out of fuel, so no step goes unchecked.
class SoundnessCheck : public Watcher {
 public:
  /// Checks the program itself. `fuel` is the run's: the check may spend a multiple of it.
  SoundnessCheck(Run& run, const Program& program, Fuel fuel);

  void stepped(RuleId rule, Hypotheses hyps, Term redex, const Configuration& after) override;
  void stopped(const Configuration& last, Block why) override;

  /// The first property that failed, such as "preservation"; empty if none did.
  std::string_view broken() const { return broken_; }
  /// The property, the step and the term, for people.
  const std::string& report() const { return report_; }

 private:
  bool has_type(Context context, Term term, Term type);
  bool substitutions_fit(Context context, Term term);
  Term type_of_focus(const Configuration& now);
  void check_store(const Configuration& now);
  void check_evars();
  void fail(std::string_view property, Hypotheses hyps, Term term, std::string_view complaint);

  Run& run_;
  Workspace space_;
  Term type_;
  std::string_view after_ = "the start";
  std::vector<Term> solutions_;  ///< By `id`, as last seen.
  std::string_view broken_;
  std::string report_;
};

}  // namespace ltac::mtac
