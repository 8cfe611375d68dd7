// The options that name another implementation.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "cli/command.h"
#include "fuzz/subjects/subject.h"
#include "generators/ltac/edit/forms.h"

namespace ltac::cli {

/// `--against`, `--coq`, `--mutant`, `--case-timeout` and `--against-dialect`.
/// A command that has these also has `dialect_option()`.
std::vector<Option> subject_options();

/// Those of them that name a subject.
inline constexpr std::array kSubjectOptions = {"against", "coq", "mutant", "against-dialect"};
bool names_subject(const Arguments& arguments);

struct SubjectChoice {
  /// The oracle's: that of `--dialect`, else the subject's own, else `paper`.
  Dialect dialect = kDefaultDialect;
  /// Empty if the options name no subject.
  std::string name;
  /// Makes a Subject for one job, on any thread, or null if there is none. Throws RunError.
  std::function<std::unique_ptr<fuzz::Subject>()> make = [] { return nullptr; };
  /// Whether the subject claims a profile.
  std::function<bool(Profile)> claims = [](Profile) { return true; };
  /// The forms of its greeting and of `--without`. It is asked nothing that uses one.
  gen::Forms without;
  /// The words that make the same choice again, with `--dialect`.
  std::vector<std::string> arguments;

  bool is_made() const { return !name.empty(); }
};

enum class Cases { Search, Every };

/// Starts the subject to learn what it claims, and notes on standard error when it has no exact
/// dialect. `fuel` is the oracle's, for `--mutant`. Throws UsageError and RunError.
/// A search may skip cases when a child keeps hanging; a check of `Every` case may not.
SubjectChoice subject_from(const Arguments& arguments, Fuel fuel, Cases cases = Cases::Search);

/// The seeded fault that `--mutant` names, or null. Throws UsageError.
const Engine* mutant_from(const Arguments& arguments);

/// Throws UsageError unless the subject claims the profile.
void require_claim(const SubjectChoice& subject, Profile profile);

}  // namespace ltac::cli
