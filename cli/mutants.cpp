#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/options.h"
#include "cli/sides.h"
#include "cli/terminal.h"
#include "fuzz/base/json.h"
#include "fuzz/ltac/faults/deep.h"
#include "fuzz/ltac/faults/hunt.h"
#include "oracle/base/suggest.h"

namespace ltac::cli {
namespace {

using Numbers = std::vector<std::uint64_t>;

std::uint64_t median(Numbers numbers) {
  std::sort(numbers.begin(), numbers.end());
  return numbers.empty() ? 0 : numbers[numbers.size() / 2];
}

std::uint64_t most(const Numbers& numbers) {
  return numbers.empty() ? 0 : *std::max_element(numbers.begin(), numbers.end());
}

/// The catches of one fault, or of all, over the seeds.
struct Score {
  std::uint64_t hunts = 0;
  Numbers cases;
  Numbers microseconds;
  Numbers nodes;

  void add(const std::optional<fuzz::Catch>& caught) {
    ++hunts;
    if (!caught) return;
    cases.push_back(caught->cases);
    microseconds.push_back(static_cast<std::uint64_t>(caught->seconds * 1e6));
    nodes.push_back(caught->finding.size);
  }
  bool complete() const { return cases.size() == hunts; }

  std::string json() const {
    return fmt::format(
        R"("seeds":{},"found":{},"median_cases":{},"most_cases":{},"median_microseconds":{},"median_nodes":{},"most_nodes":{})",
        hunts, cases.size(), median(cases), most(cases), median(microseconds), median(nodes),
        most(nodes));
  }
  std::string row(std::string_view name) const {
    std::string line = fmt::format("{:<34}{:>10}{:>8}{:>7}{:>8}{:>6}", name,
                                   fmt::format("{}/{}", cases.size(), hunts), median(cases),
                                   most(cases), median(nodes), most(nodes));
    return (complete() ? line : paint(Colour::Red, line)) + '\n';
  }
};

std::vector<const fuzz::Mutant*> chosen_mutants(const Arguments& arguments) {
  std::vector<const fuzz::Mutant*> chosen;
  std::vector<std::string> known;
  std::optional<Profile> profile = profile_named(arguments.text("profile").value_or("all"));
  for (const fuzz::Mutant& mutant :
       arguments.has("deep") ? fuzz::deep_mutants() : fuzz::mutants()) {
    known.emplace_back(mutant.engine.name);
    bool in_dialect = !arguments.has("dialect") || mutant.engine.dialect == dialect_from(arguments);
    if (in_dialect && includes(*profile, mutant.profile)) chosen.push_back(&mutant);
  }
  if (!arguments.operands().empty()) chosen.clear();
  for (const std::string& name : arguments.operands()) {
    chosen.push_back(fuzz::find_mutant(name));
    if (chosen.back() == nullptr) {
      throw UsageError(
          fmt::format("there is no seeded fault `{}`{}", name, suggestion(name, known)));
    }
  }
  return chosen;
}

std::string json_head(const fuzz::Mutant& mutant) {
  return fmt::format(R"({{"name":"{}","dialect":"{}","profile":"{}","description":{})",
                     mutant.engine.name, name_of(mutant.engine.dialect), name_of(mutant.profile),
                     fuzz::json_string(mutant.description));
}

void list(const fuzz::Mutant& mutant, bool json) {
  print(json ? json_head(mutant) + "}\n"
             : fmt::format("{:<34}{:<10}{:<14}{}\n", mutant.engine.name,
                           name_of(mutant.engine.dialect), name_of(mutant.profile),
                           mutant.description));
}

/// Hunts one fault on each seed and prints its line.
void measure(const fuzz::Mutant& mutant, const Arguments& arguments, Score& total) {
  gen::CaseOptions options = case_options_from(
      arguments, arguments.has("profile") ? mutant.engine.dialect : kNewestDialect);
  if (!arguments.has("profile")) options.profile = mutant.profile;
  std::uint64_t cases =
      arguments.number("cases", 1).value_or(mutant.profile == Profile::Core ? 5'000 : 20'000);
  std::uint64_t first_seed = arguments.number("seed").value_or(1);
  Score score;
  std::set<std::string> distinct;
  std::optional<fuzz::Finding> smallest;
  for (std::uint64_t i = 0; i < arguments.number("seeds", 1).value_or(1); ++i) {
    std::optional<fuzz::Catch> caught = fuzz::hunt(mutant, options, first_seed + i, cases);
    score.add(caught);
    total.add(caught);
    if (!caught) continue;
    if (distinct.insert(caught->finding.reduced).second && arguments.has("show") &&
        !arguments.has("json")) {
      print('\n' + indent(caught->finding.reduced, 2) + print_sides(caught->finding.sides) + '\n');
    }
    if (!smallest || caught->finding.size < smallest->size) smallest = caught->finding;
  }
  if (!arguments.has("json")) {
    print(score.row(mutant.engine.name));
  } else {
    print(fmt::format("{},{},\"distinct\":{},\"reduced\":{}}}\n", json_head(mutant), score.json(),
                      distinct.size(), smallest ? fuzz::json_string(smallest->reduced) : "null"));
  }
  flush();
}

Status mutants(const Arguments& arguments) {
  bool json = arguments.has("json");
  std::vector<const fuzz::Mutant*> chosen = chosen_mutants(arguments);
  if (arguments.has("list")) {
    for (const fuzz::Mutant* mutant : chosen) list(*mutant, json);
    return Status::Agreed;
  }
  if (!json) {
    print(paint(Colour::Bold, fmt::format("{:<34}{:>10}{:>8}{:>7}{:>8}{:>6}", "fault", "found",
                                          "cases", "most", "nodes", "most")) +
          '\n');
  }
  Score total;
  for (const fuzz::Mutant* mutant : chosen) measure(*mutant, arguments, total);
  print(json ? fmt::format("{{\"faults\":{},{}}}\n", chosen.size(), total.json())
             : total.row(fmt::format("{} fault{}", chosen.size(), chosen.size() == 1 ? "" : "s")));
  return total.complete() ? Status::Agreed : Status::Disagreed;
}

}  // namespace

Command mutants_command() {
  return {
      .name = "mutants",
      .operands = "[FAULT...]",
      .summary = "Report how fast each seeded fault is found, and how small it is reduced",
      .details =
          "For each fault it prints the median and the most, over the seeds, of the cases up to "
          "the "
          "first finding and of the nodes of the reduced tactic. A fault is hunted in the least "
          "profile that shows it, unless --profile names one. The status is 1 if a fault escapes.",
      .example = "ltac-oracle mutants --profile core --dialect paper --seeds 10",
      .options =
          std::vector<Option>{
              {"list", "", "Only list the faults"},
              {"deep", "", "The deep faults instead; give them --cases 1000000"},
              {"show", "", "Print each reduced case"},
              {"seed", "N", "The first seed (default: 1)"},
              {"seeds", "N", "How many seeds (default: 1)"},
              {"cases", "N", "When to give up (default: 5000 in the core profile, else 20000)"},
              {"dialect", "D", "Only the faults of this dialect", dialect_option().choices},
              json_option()} +
          case_options(),
      .run = mutants,
  };
}

}  // namespace ltac::cli
