#include "cli/subject_options.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/ltac/faults/mutants.h"
#include "fuzz/subjects/coq/subject.h"
#include "fuzz/subjects/process/command.h"
#include "fuzz/subjects/protocol/child.h"
#include "fuzz/subjects/protocol/connection.h"
#include "fuzz/subjects/without.h"
#include "oracle/base/suggest.h"

namespace ltac::cli {
namespace {

constexpr double kCaseTimeout = 10;
constexpr std::size_t kHangsInABatch = 2;

fuzz::Seconds timeout_from(const Arguments& arguments) {
  return fuzz::Seconds(arguments.seconds("case-timeout").value_or(kCaseTimeout));
}

Dialect dialect_or(const Arguments& arguments, Dialect standard) {
  return arguments.has("dialect") ? dialect_from(arguments) : standard;
}

SubjectChoice choose_child(const Arguments& arguments, const std::string& command, Cases cases) {
  fuzz::ChildOptions options{.command = fuzz::split_command(command),
                             .timeout = timeout_from(arguments),
                             .patience = cases == Cases::Search ? kHangsInABatch : 0};
  fuzz::Greeting greeting = fuzz::Connection(options.command, options.timeout).greeting();
  Dialect own = greeting.speaks(kDefaultDialect) ? kDefaultDialect : greeting.dialects.front();
  std::optional<Dialect> asked = dialect_named(arguments.text("against-dialect").value_or(""));
  Dialect dialect = dialect_or(arguments, asked ? kDefaultDialect : own);
  options.dialect = asked.value_or(dialect);
  if (!greeting.speaks(options.dialect)) {
    throw fuzz::RunError(fmt::format("{} claims the dialect {}, not {}", greeting.name,
                                     name_of(own), name_of(options.dialect)));
  }
  return {.dialect = dialect,
          .name = greeting.name,
          .make = [options] { return fuzz::child_subject(options); },
          .claims =
              [greeting, widest = widest_profile(options.dialect)](Profile profile) {
                return greeting.claims(profile) && includes(widest, profile);
              },
          .without = {greeting.without.begin(), greeting.without.end()}};
}

SubjectChoice choose_coq(const Arguments& arguments, const std::string& path) {
  fuzz::Seconds timeout = timeout_from(arguments);
  fuzz::Coq coq = fuzz::identify_coq(path);
  if (!coq.has_exact_dialect() && !arguments.has("dialect")) {
    note(fmt::format("No dialect is exact for Coq {}; taking the nearest, {}.", coq.version,
                     name_of(coq.nearest_dialect())));
  }
  return {.dialect = dialect_or(arguments, coq.nearest_dialect()),
          .name = "Coq " + coq.version,
          .make = [coq, timeout] { return fuzz::coq_subject(coq, timeout); },
          .claims = [widest = widest_profile(coq.nearest_dialect())](
                        Profile profile) { return includes(widest, profile); }};
}

// With --against-dialect alone, the subject is the oracle's own engine for that dialect.
SubjectChoice choose_engine(const Engine& engine, std::string name, Dialect dialect, Fuel fuel) {
  return {
      .dialect = dialect,
      .name = std::move(name),
      .make = [&engine, fuel] { return fuzz::engine_subject(engine, fuel); },
      .claims =
          [&engine](Profile profile) { return includes(widest_profile(engine.dialect), profile); }};
}

SubjectChoice choose(const Arguments& arguments, Fuel fuel, Cases cases) {
  int named = static_cast<int>(arguments.has("against") || arguments.has("against-dialect")) +
              static_cast<int>(arguments.has("coq")) + static_cast<int>(arguments.has("mutant"));
  if (named > 1) throw UsageError("give only one of --against, --coq and --mutant");
  timeout_from(arguments);
  if (auto command = arguments.text("against")) return choose_child(arguments, *command, cases);
  if (auto path = arguments.text("coq")) return choose_coq(arguments, *path);
  if (const Engine* mutant = mutant_from(arguments)) {
    return choose_engine(*mutant, std::string(mutant->name), dialect_or(arguments, mutant->dialect),
                         fuel);
  }
  if (auto other = dialect_named(arguments.text("against-dialect").value_or(""))) {
    const Engine& engine = *engines_of(*other).front();
    return choose_engine(engine, std::string(name_of(*other)), dialect_from(arguments),
                         engine.allowance(fuel));
  }
  return {.dialect = dialect_from(arguments)};
}

}  // namespace

std::vector<Option> subject_options() {
  return {
      {"against", "COMMAND", "Check a program that speaks the protocol; no shell is used"},
      {"coq", "PATH", "Check this coqtop; the dialect follows its version"},
      {"mutant", "NAME", "Check a seeded fault, as listed by `mutants`"},
      {"against-dialect", "D",
       "Check the oracle's other dialect; with --against, the dialect to ask for", dialect_names()},
      {"case-timeout", "SECONDS",
       fmt::format("How long to wait for each answer (default: {})", kCaseTimeout)}};
}

bool names_subject(const Arguments& arguments) {
  return std::any_of(kSubjectOptions.begin(), kSubjectOptions.end(),
                     [&](const char* option) { return arguments.has(option); });
}

const Engine* mutant_from(const Arguments& arguments) {
  std::optional<std::string> name = arguments.text("mutant");
  if (!name) return nullptr;
  if (const fuzz::Mutant* mutant = fuzz::find_mutant(*name)) return &mutant->engine;
  std::vector<std::string> known;
  for (const fuzz::Mutant& mutant : fuzz::mutants()) known.emplace_back(mutant.engine.name);
  throw UsageError(fmt::format("there is no seeded fault `{}`{}", *name, suggestion(*name, known)));
}

SubjectChoice subject_from(const Arguments& arguments, Fuel fuel, Cases cases) {
  SubjectChoice choice = choose(arguments, fuel, cases);
  choice.without.merge(forms_from(arguments));
  choice.make = [make = choice.make, forms = choice.without] {
    return fuzz::without(forms, make());
  };
  choice.arguments = {"--dialect", std::string(name_of(choice.dialect))};
  for (const Option& option : subject_options() + std::vector{without_option()}) {
    if (std::optional<std::string> value = arguments.text(option.name)) {
      choice.arguments.insert(choice.arguments.end(), {"--" + option.name, *value});
    }
  }
  return choice;
}

void require_claim(const SubjectChoice& subject, Profile profile) {
  if (subject.claims(profile)) return;
  throw UsageError(fmt::format("{} does not claim the {} profile", subject.name, name_of(profile)));
}

}  // namespace ltac::cli
