#include "cli/options.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/base/suggest.h"

namespace ltac::cli {

Option json_option() {
  return {"json", "", "Print JSON Lines, and nothing else, on standard output"};
}

Option dialect_option() {
  return {"dialect", "D",
          fmt::format("Whose semantics to follow (default: {})", name_of(kDefaultDialect)),
          dialect_names()};
}

Dialect dialect_from(const Arguments& arguments) {
  return dialect_named(arguments.text("dialect").value_or("")).value_or(kDefaultDialect);
}

Option fuel_option(Fuel standard) {
  return {"fuel", "N", fmt::format("Steps before a case is a timeout (default: {})", standard)};
}

Fuel fuel_from(const Arguments& arguments, Fuel standard) {
  constexpr Fuel kMost = 2'000'000'000;
  return arguments.number("fuel", 1, kMost).value_or(standard);
}

Option engines_option() {
  return {"engines", "A,B", "The engines to compare; the first is the reference (default: all)"};
}

std::vector<const Engine*> engines_from(const Arguments& arguments, Dialect dialect,
                                        const std::string& option) {
  if (arguments.text(option).value_or("all") == "all") return engines_of(dialect);
  std::vector<const Engine*> engines;
  for (const std::string& name : arguments.list(option)) {
    engines.push_back(find_engine(dialect, name));
    if (engines.back() != nullptr) continue;
    std::vector<std::string> known;
    for (const Engine* engine : engines_of(dialect)) known.emplace_back(engine->name);
    throw UsageError(fmt::format("the {} dialect has the engines {}, not `{}`{}", name_of(dialect),
                                 fmt::join(known, ", "), name, suggestion(name, known)));
  }
  return engines;
}

Option without_option() {
  return {"without", "FORM,...", "Leave these forms out, by their keywords, as in repeat,progress"};
}

gen::Forms forms_from(const Arguments& arguments) {
  std::vector<std::string> known = gen::form_keywords();
  gen::Forms forms;
  for (const std::string& word : arguments.list("without")) {
    if (word.empty()) continue;
    if (std::find(known.begin(), known.end(), word) == known.end()) {
      throw UsageError(fmt::format("--without cannot leave out `{}`{}\nIt takes: {}", word,
                                   suggestion(word, known), fmt::join(known, " ")));
    }
    forms.insert(word);
  }
  return forms;
}

std::vector<Option> case_options() {
  return {{"profile",
           "P",
           "The part of the language to generate (default: core)",
           {"core", "ltac", "terms", "backtracking", "all"}},
          without_option(),
          {"blind", "", "Random cases, each on its own (the default)"},
          {"guided", "", "Random cases, and mutants of those that did something new"},
          {"exhaustive", "", "Enumerate all small programs, in order of size"},
          {"atomic", "", "Atomic tactics alone, in separate sentences; needs --profile terms"}};
}

gen::CaseOptions case_options_from(const Arguments& arguments, Dialect dialect) {
  gen::CaseOptions options{.dialect = dialect, .without = forms_from(arguments)};
  options.profile = profile_named(arguments.text("profile").value_or("")).value_or(Profile::Core);
  if (options.profile == Profile::All) options.profile = widest_profile(dialect);
  if (!includes(widest_profile(dialect), options.profile)) {
    throw UsageError(fmt::format("the {} profile needs --dialect {}", name_of(options.profile),
                                 name_of(kNewestDialect)));
  }
  std::string chosen;
  for (const auto& [name, strategy] : {std::pair{"blind", gen::Strategy::Random},
                                       {"guided", gen::Strategy::Guided},
                                       {"exhaustive", gen::Strategy::Exhaustive},
                                       {"atomic", gen::Strategy::Atomic}}) {
    if (!arguments.has(name)) continue;
    if (!chosen.empty()) {
      throw UsageError(fmt::format("--{} and --{} exclude each other", chosen, name));
    }
    chosen = name;
    options.strategy = strategy;
  }
  if (chosen == "atomic" && !includes(options.profile, Profile::Terms)) {
    throw UsageError("--atomic needs --profile terms");
  }
  return options;
}

std::vector<Option> operator+(std::vector<Option> front, const std::vector<Option>& back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

}  // namespace ltac::cli
